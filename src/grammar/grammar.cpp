#include "grammar/grammar.h"

#include <algorithm>

namespace ebnf2svg {

bool has_richards_constructs(const Grammar& grammar) {
  // A side condition can only stand in a rule that has a parameter.
  return std::ranges::any_of(grammar.rules, [](const Rule& rule) { return !rule.parameter.empty(); });
}

}  // namespace ebnf2svg
