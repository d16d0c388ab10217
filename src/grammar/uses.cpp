#include "grammar/uses.h"

#include <algorithm>
#include <utility>

namespace ebnf2svg {

RulePlaces places_of(const Grammar& grammar) {
  RulePlaces places(grammar.rules.size());
  for (std::size_t i = 0; i < grammar.rules.size(); ++i) places.emplace(grammar.rules[i].name, i);
  return places;
}

std::optional<std::size_t> callee_in(const RulePlaces& places, const Expression& expression) {
  const auto found = name_in(expression) != nullptr ? places.find(*name_in(expression)) : places.end();
  return found == places.end() ? std::nullopt : std::optional(found->second);
}

Edges rule_uses(const Grammar& grammar) {
  const RulePlaces places = places_of(grammar);
  Edges uses;
  for (const Rule& rule : grammar.rules) {
    std::vector<std::size_t>& used = uses.emplace_back();
    for_each_expression(rule.body, [&](const Expression& expression) {
      if (const auto callee = callee_in(places, expression)) used.push_back(*callee);
    });
    std::ranges::sort(used);
    used.erase(std::unique(used.begin(), used.end()), used.end());
  }
  return uses;
}

std::vector<std::size_t> start_rules(const Grammar& grammar, const Edges& uses) {
  std::vector<std::size_t> starts;
  const RulePlaces places = grammar.pragmas.start.empty() ? RulePlaces() : places_of(grammar);
  for (const Mention& start : grammar.pragmas.start) {
    if (places.contains(start.name)) starts.push_back(places.at(start.name));
  }
  if (!starts.empty() || uses.empty()) return starts;

  constexpr int most_candidates = 32;
  const Edges users = reversed(uses);
  const std::vector<bool> leads_to_first = reachable(users, {0});
  std::size_t best = 0;
  auto most = std::ranges::count(reachable(uses, {0}), true) + 1;
  for (std::size_t rule = 1, tried = 0; rule < uses.size() && tried < most_candidates; ++rule) {
    if (!leads_to_first[rule] || std::ranges::any_of(users[rule], [&](std::size_t user) { return user != rule; }))
      continue;
    ++tried;
    if (const auto reached = std::ranges::count(reachable(uses, {rule}), true);
        reached > most || (reached == most && uses[0].empty())) {
      std::tie(best, most) = std::pair(rule, reached);
    }
  }
  return {best};
}

std::set<std::string> all_names(const Grammar& grammar) {
  std::set<std::string> names;
  for (const Rule& rule : grammar.rules) {
    names.insert(rule.name);
    for_each_expression(rule.body, [&](const Expression& part) {
      if (name_in(part) != nullptr) names.insert(*name_in(part));
    });
  }
  return names;
}

}  // namespace ebnf2svg
