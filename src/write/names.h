#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "grammar/grammar.h"
#include "write/target.h"

namespace ebnf2svg {

/// Gives each name the nearest one that the target allows, and keeps different names apart.
class NewNames {
 public:
  NewNames(const Grammar& grammar, const Target& target);

  const std::string& of(const std::string& name) const { return names_.at(name); }

  /// A name like `wish` that nothing else has.
  std::string fresh(std::string_view wish);

 private:
  std::string allowed(std::string_view name) const;
  std::string key_of(std::string name) const;

  const Target& target_;
  std::unordered_map<std::string, std::string> names_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, int> next_numbers_;
};

}  // namespace ebnf2svg
