#include "grammar/emptiness.h"

#include <algorithm>

#include "grammar/uses.h"

namespace ebnf2svg {

bool can_be_empty(const Expression& e, const std::set<std::string>& rules_that_can) {
  const auto inner = [&](const Expression& part) { return can_be_empty(part, rules_that_can); };
  if (const std::string* name = name_in(e)) return rules_that_can.contains(*name);
  if (const auto* words = e.as<Prose>()) return words->is_condition;
  if (const auto* set = e.as<CharacterSet>()) return set->meaning && inner(*set->meaning);
  if (e.as<Alternatives>() != nullptr) return std::ranges::any_of(e.parts, inner);
  if (e.as<Exception>() != nullptr) return inner(e.parts[0]) && !e.parts[1].is_empty();
  if (may_be_left_out(e) || e.as<LookAhead>() != nullptr || e.as<SideCondition>() != nullptr) return true;
  return e.as<Terminal>() == nullptr && std::ranges::all_of(e.parts, inner);
}

std::set<std::string> rules_that_can_be_empty(const Grammar& grammar) {
  std::set<std::string> names;
  until_stable(rule_uses(grammar), [&](std::size_t index) {
    const Rule& rule = grammar.rules[index];
    return !names.contains(rule.name) && can_be_empty(rule.body, names) && names.insert(rule.name).second;
  });
  return names;
}

}  // namespace ebnf2svg
