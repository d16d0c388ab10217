#pragma once

#include <set>
#include <string>
#include <unordered_map>

#include "grammar/notation.h"

namespace ebnf2svg {

/// The names that a grammar defines. ISO ignores gaps in a name and ABNF ignores case, so each has its own look-up.
class Names {
 public:
  struct Definition {
    std::string name;
    bool has_parameter = false;
  };

  /// Returns the spelling of the name's first definition.
  const std::string& define(const std::string& name, Notation notation, bool has_parameter);
  const Definition* find(const std::string& name, Notation notation) const;
  /// The defined spelling of `name` or, for an undefined one, the spelling in which it was first met.
  std::string spelling(const std::string& name, Notation notation);

  bool empty() const { return defined_.empty(); }
  std::set<std::string> all() const;
  bool any_has_parameter() const { return any_has_parameter_; }

 private:
  std::unordered_map<std::string, Definition> defined_;
  std::unordered_map<std::string, std::string> variants_;
  bool any_has_parameter_ = false;
};

}  // namespace ebnf2svg
