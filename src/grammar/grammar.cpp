#include "grammar/grammar.h"

#include <algorithm>

namespace ebnf2svg {

bool has_parameters(const Grammar& grammar) {
  return std::ranges::any_of(grammar.rules, [](const Rule& rule) { return !rule.parameter.empty(); });
}

}  // namespace ebnf2svg
