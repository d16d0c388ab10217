#pragma once

#include <set>
#include <string>
#include <vector>

#include "grammar/grammar.h"
#include "grammar/source.h"

namespace ebnf2svg {

/// The lines of each rule as its author wrote them, without their common indentation.
class WrittenLines {
 public:
  /// Both must outlive it.
  WrittenLines(const Grammar& grammar, const Sources& sources);

  /// Empty for a rule that no file holds.
  std::vector<std::string> of(const Rule& rule) const;

 private:
  const Sources& sources_;
  std::set<Span> starts_;
};

}  // namespace ebnf2svg
