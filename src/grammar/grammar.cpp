#include "grammar/grammar.h"

#include <algorithm>

namespace ebnf2svg {

bool has_parameters(const Grammar& grammar) {
  return std::ranges::any_of(grammar.rules, [](const Rule& rule) { return !rule.parameter.empty(); });
}

bool has_borrowed_skips(const Grammar& grammar) {
  const auto skips = grammar.pragmas.lexer_settings.find("");
  return skips != grammar.pragmas.lexer_settings.end() && !skips->second.empty();
}

bool has_unreadable_rule(const Grammar& grammar, std::string_view name) {
  return std::ranges::count(grammar.unreadable, name) > 0;
}

bool has_trait(const Grammar& grammar, bool NotationTraits::*trait) {
  return std::ranges::any_of(grammar.rules, [&](const Rule& rule) { return traits_of(rule.notation).*trait; });
}

}  // namespace ebnf2svg
