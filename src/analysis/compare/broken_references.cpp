#include "analysis/compare/broken_references.h"

#include <algorithm>

#include "analysis/misspellings.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {

namespace {

bool uses(const Rule& rule, const std::string& name) {
  bool found = false;
  for_each_expression(rule.body, [&](const Expression& part) { found |= is_call_of(part, name); });
  return found;
}

/// `other_names` gives the name here of each renamed rule of `other`.
std::set<std::string> broken_references(const Grammar& grammar, const Grammar& other, const Renames& other_names) {
  const RulePlaces other_rules = places_of(other);
  const std::set<std::string> named_there = all_names(other);
  // A rule that uses its own name may use it for a keyword.
  const auto is_left_behind = [&](const std::string& name) {
    return other_names.contains(name) && other_rules.contains(name) && !uses(other.rules[other_rules.at(name)], name);
  };
  // To be near a rule's name is not enough: `NULL = null` is no typo. The other version must have it right.
  const auto is_right_there = [&](const Misspelling& typo) {
    if (other_rules.contains(typo.name.name)) return !other_rules.contains(typo.meant);
    return std::ranges::all_of(grammar.rules, [&](const Rule& rule) {
      return !uses(rule, typo.name.name) ||
             (other_rules.contains(rule.name) && uses(other.rules[other_rules.at(rule.name)], typo.meant));
    });
  };
  std::vector<Mention> undefined = undefined_phrases(grammar);
  std::erase_if(undefined, [&](const Mention& mention) {
    return (named_there.contains(mention.name) && !other_rules.contains(mention.name)) ||
           has_unreadable_rule(grammar, mention.name);
  });
  std::set<std::string> broken;
  for (const Mention& mention : undefined) {
    if (is_left_behind(mention.name)) broken.insert(mention.name);
  }
  for (const Misspelling& misspelling : misspellings(grammar, undefined)) {
    if (is_right_there(misspelling)) broken.insert(misspelling.name.name);
  }
  return broken;
}

void cut_references(Grammar& grammar, const std::set<std::string>& names) {
  for (Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](Expression& part) {
      if (name_in(part) == nullptr || !names.contains(*name_in(part))) return;
      const Expression sign{Terminal{"#"}, part.span};
      part = {Exception{}, part.span, {sign, sign}};
    });
  }
}

}  // namespace

std::set<std::string> cut_broken_references(Grammar& old_grammar, Grammar& new_grammar, const Renames& renames) {
  std::set<std::string> in_old = broken_references(old_grammar, new_grammar, inverse_of(renames));
  std::set<std::string> in_new = broken_references(new_grammar, old_grammar, renames);
  cut_references(old_grammar, in_old);
  cut_references(new_grammar, in_new);
  in_old.merge(in_new);
  return in_old;
}

std::vector<std::string> newly_undefined(const Grammar& old_grammar, const Grammar& new_grammar) {
  if (old_grammar.rules.empty()) return {};
  std::set<std::string> names = all_names(new_grammar);
  const std::set<std::string> old_names = all_names(old_grammar);
  const RulePlaces old_rules = places_of(old_grammar);
  const bool has_keywords = std::ranges::none_of(new_grammar.rules, in_capitals, &Rule::name);
  for (const Rule& rule : new_grammar.rules) names.erase(rule.name);
  for (const std::string& name : new_grammar.unreadable) names.erase(name);
  for (const std::string& name : declared_names(new_grammar.pragmas)) names.erase(name);
  // Where no rule is in capitals, such a name is a keyword.
  std::erase_if(names, [&](const std::string& name) {
    return !old_rules.contains(name) && (old_names.contains(name) || (has_keywords && in_capitals(name)));
  });
  return {names.begin(), names.end()};
}

}  // namespace ebnf2svg
