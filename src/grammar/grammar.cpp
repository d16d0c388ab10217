#include "grammar/grammar.h"

#include <algorithm>

namespace ebnf2svg {

std::set<std::string> declared_names(const Pragmas& pragmas) {
  std::set<std::string> names;
  for (const auto list : {&Pragmas::tokens, &Pragmas::conditions}) {
    for (const Mention& mention : pragmas.*list) names.insert(mention.name);
  }
  return names;
}

bool has_parameters(const Grammar& grammar) {
  return std::ranges::any_of(grammar.rules, [](const Rule& rule) { return !rule.parameter.empty(); });
}

bool has_borrowed_skips(const Grammar& grammar) {
  const auto skips = grammar.pragmas.lexer_settings.find(Pragmas::skipped_setting);
  return skips != grammar.pragmas.lexer_settings.end() && !skips->second.empty();
}

bool has_unreadable_rule(const Grammar& grammar, std::string_view name) {
  return std::ranges::count(grammar.unreadable, name) > 0;
}

bool has_trait(const Grammar& grammar, bool NotationTraits::*trait) {
  return std::ranges::any_of(grammar.rules, [&](const Rule& rule) { return traits_of(rule.notation).*trait; });
}

}  // namespace ebnf2svg
