#include "flow/adapt/for_text.h"

#include <algorithm>
#include <map>
#include <set>

#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {

Grammar for_text(Grammar grammar) {
  constexpr std::ptrdiff_t least_letters = 2;
  const RulePlaces places = places_of(grammar);
  std::map<std::string, Span> capitals;
  std::set<std::string> keywords;
  for (Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](Expression& part) {
      if (const auto* set = part.as<CharacterSet>(); set != nullptr && set->meaning) part = Expression(*set->meaning);
      if (const auto* prose = part.as<Prose>(); prose != nullptr && prose->meaning) part = Expression(*prose->meaning);
      if (const auto* terminal = part.as<Terminal>();
          terminal != nullptr && std::ranges::count_if(terminal->text, is_letter) >= least_letters)
        keywords.insert(terminal->text);
      if (name_in(part) != nullptr && in_capitals(*name_in(part)) && !places.contains(*name_in(part)))
        capitals.emplace(*name_in(part), part.span);
    });
  }
  for (const std::string& name : declared_names(grammar.pragmas)) capitals.erase(name);
  const bool quotes_keywords =
      !has_trait(grammar, &NotationTraits::is_generator) && 2 * keywords.size() >= capitals.size();
  for (const auto& [name, span] : capitals) {
    if (quotes_keywords || name == "EOF") grammar.pragmas.tokens.push_back({name, span});
  }
  return grammar;
}

}  // namespace ebnf2svg
