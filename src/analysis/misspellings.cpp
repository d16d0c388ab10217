#include "analysis/misspellings.h"

#include <unordered_map>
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

std::vector<Mention> undefined_phrases(const Grammar& grammar) {
  std::unordered_set<std::string_view> seen(grammar.rules.size());
  for (const Rule& rule : grammar.rules) seen.insert(rule.name);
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
  return undefined;
}

std::vector<Misspelling> misspellings(const Grammar& grammar, const std::vector<Mention>& undefined) {
  // Short names are a typo away from many others.
  constexpr std::size_t least_letters = 4;
  if (undefined.empty()) return {};
  std::vector<std::string_view> names;
  for (const Mention& mention : undefined) names.push_back(mention.name);
  const SpellingIndex index(names);
  std::unordered_map<std::string_view, std::vector<std::string_view>> rules_near;
  for (const Rule& rule : grammar.rules) {
    for (const std::string_view name : index.near(rule.name)) rules_near[name].push_back(rule.name);
  }
  std::vector<Misspelling> found;
  for (const Mention& mention : undefined) {
    const std::string meant(
        mention.name.size() < least_letters ? "" : closest_spelling(mention.name, rules_near[mention.name]));
    if (!meant.empty() && !differ_only_in_digits(mention.name, meant)) found.push_back({mention, meant});
  }
  return found;
}

}  // namespace ebnf2svg
