#include "analysis/check/typos.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "grammar/spelling.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// `expr1` and `expr2` are no typos for each other.
bool differ_only_in_digits(std::string one, std::string other) {
  std::erase_if(one, is_digit);
  std::erase_if(other, is_digit);
  return one == other;
}

}  // namespace

Diagnostics warn_of_undefined(const Grammar& grammar) {
  std::vector<std::string_view> defined;
  for (const Rule& rule : grammar.rules) defined.push_back(rule.name);
  std::unordered_set<std::string_view> seen(defined.begin(), defined.end());
  for (const std::vector<Mention>* mentions : {&grammar.pragmas.tokens, &grammar.pragmas.conditions}) {
    for (const Mention& mention : *mentions) seen.insert(mention.name);
  }
  std::vector<Mention> undefined;
  for (const Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](const Expression& expression) {
      const auto* reference = expression.as<Reference>();
      if (reference != nullptr && !in_capitals(reference->name) && seen.insert(reference->name).second)
        undefined.push_back({reference->name, expression.span});
    });
  }
  if (undefined.empty()) return {};

  // Short names are a typo away from many others.
  constexpr std::size_t least_letters = 4;
  const SpellingIndex index(defined);
  Diagnostics warnings;
  for (const auto& [name, span] : undefined) {
    const std::string meant(name.size() < least_letters ? "" : closest_spelling(name, index.near(name)));
    if (!meant.empty() && !differ_only_in_digits(name, meant))
      warnings.push_back(warning_at(span, fmt::format("'{}' has no rule; did you mean '{}'?", name, meant)));
  }

  // So many are a way of naming tokens.
  constexpr std::size_t most_typos = 10;
  if (warnings.size() > most_typos) {
    warnings[0].message += fmt::format(" So for {} more names, which 'check' lists", warnings.size() - 1);
    warnings.resize(1);
  }
  constexpr std::size_t least_keywords = 3;
  const std::vector<std::string_view> common =
      words_of("if then else end do while for return begin in function repeat until case of not and or let var");
  std::erase_if(undefined, [&](const Mention& mention) { return std::ranges::count(common, mention.name) == 0; });
  if (undefined.size() >= least_keywords) {
    warnings.push_back(
        warning_at(undefined[0].span, fmt::format("'{}', '{}' and others have no rule, and are drawn as names; if they "
                                                  "are keywords, pass --assume undefined=terminals",
                                                  undefined[0].name, undefined[1].name)));
  }
  return warnings;
}

}  // namespace ebnf2svg
