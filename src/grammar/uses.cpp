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

bool has_no_other_user(const Edges& users, std::size_t rule) {
  return std::ranges::all_of(users[rule], [&](std::size_t user) { return user == rule; });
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
    if (!leads_to_first[rule] || !has_no_other_user(users, rule)) continue;
    ++tried;
    if (const auto reached = std::ranges::count(reachable(uses, {rule}), true);
        reached > most || (reached == most && uses[0].empty())) {
      std::tie(best, most) = std::pair(rule, reached);
    }
  }
  return {best};
}

std::unordered_set<std::string_view> names_without_rules(const Grammar& grammar) {
  std::unordered_set<std::string_view> names;
  for (const Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](const Expression& part) {
      if (const std::string* name = name_in(part)) names.insert(*name);
    });
  }
  for (const Rule& rule : grammar.rules) names.erase(rule.name);
  return names;
}

std::set<std::string> all_names(const Grammar& grammar) {
  std::set<std::string> names;
  for (const std::string_view name : names_without_rules(grammar)) names.emplace(name);
  for (const Rule& rule : grammar.rules) names.insert(rule.name);
  return names;
}

std::vector<std::size_t> main_rules(const Grammar& grammar, const Edges& uses) {
  constexpr std::ptrdiff_t least_rules = 10;
  constexpr std::ptrdiff_t least_ratio = 3;
  constexpr std::size_t most_candidates = 64;
  std::vector<std::size_t> starts = start_rules(grammar, uses);
  if (starts.empty() || !grammar.pragmas.start.empty()) return starts;
  std::vector<bool> seen = reachable(uses, starts);
  auto most = std::max(least_rules, least_ratio * std::ranges::count(seen, true)) - 1;
  if (most >= std::ssize(uses)) return starts;
  // Callers come first in this order, so few rules need be tried.
  std::vector<std::size_t> order = post_order(uses);
  std::ranges::reverse(order);
  std::optional<std::size_t> best;
  for (std::size_t tried = 0; const std::size_t rule : order) {
    if (seen[rule] || ++tried > most_candidates) continue;
    const std::vector<bool> reached = reachable(uses, {rule});
    if (std::ranges::count(reached, true) > most)
      std::tie(best, most) = std::pair(rule, std::ranges::count(reached, true));
    for (std::size_t i = 0; i < seen.size(); ++i) seen[i] = seen[i] || reached[i];
  }
  if (!best) return starts;
  // Where they all use each other, such a grammar is written bottom up.
  const std::vector<bool> leads_to_best = reachable(reversed(uses), {*best});
  std::size_t last = uses.size() - 1;
  while (!leads_to_best[last]) --last;
  return {last};
}

}  // namespace ebnf2svg
