#include "grammar/grammar.h"

#include <algorithm>

namespace ebnf2svg {

bool has_parameters(const Grammar& grammar) {
  return std::ranges::any_of(grammar.rules, [](const Rule& rule) { return !rule.parameter.empty(); });
}

bool has_trait(const Grammar& grammar, bool NotationTraits::*trait) {
  return std::ranges::any_of(grammar.rules, [&](const Rule& rule) { return traits_of(rule.notation).*trait; });
}

}  // namespace ebnf2svg
