#include "analysis/usage.h"

#include <algorithm>
#include <tuple>

namespace ebnf2svg {

Edges rule_uses(const FlowGrammar& flows) {
  Edges uses;
  for (const Rule& rule : flows.grammar().rules) {
    std::vector<std::size_t>& used = uses.emplace_back();
    for_each_expression(rule.body, [&](const Expression& expression) {
      const auto* reference = expression.as<Reference>();
      if (const Rule* callee = reference != nullptr ? flows.find(reference->name) : nullptr)
        used.push_back(index_in(flows.grammar(), *callee));
    });
    std::ranges::sort(used);
    used.erase(std::unique(used.begin(), used.end()), used.end());
  }
  return uses;
}

std::vector<std::size_t> start_rules(const FlowGrammar& flows, const Edges& uses) {
  std::vector<std::size_t> starts;
  for (const Mention& start : flows.grammar().pragmas.start) {
    if (const Rule* rule = flows.find(start.name)) starts.push_back(index_in(flows.grammar(), *rule));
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

}  // namespace ebnf2svg
