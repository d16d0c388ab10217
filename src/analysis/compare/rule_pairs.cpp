#include "analysis/compare/rule_pairs.h"

#include <algorithm>
#include <set>

#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

RulePair pair_of(const Rule* rule, const Rule* partner, VersionSide side) {
  return side == 0 ? RulePair{rule, partner} : RulePair{partner, rule};
}

}  // namespace

RulePairs::RulePairs(const VersionPair& versions)
    : versions_(versions),
      users_{reversed(rule_uses(versions.flows(0).grammar())), reversed(rule_uses(versions.flows(1).grammar()))} {}

RulePair RulePairs::pair_for(const RuleDifference& difference) const {
  const auto own = [&](VersionSide side, const Rule* rule) {
    return rule != nullptr ? versions_.flows(side).find(rule->name) : nullptr;
  };
  return {own(0, difference.old_rule), own(1, difference.new_rule)};
}

std::vector<RulePair> RulePairs::starts() const {
  std::array<std::vector<const Rule*>, 2> own;
  for (VersionSide side = 0; side < 2; ++side) {
    const Grammar& grammar = versions_.flows(side).grammar();
    for (const std::size_t start : main_rules(grammar, rule_uses(grammar)))
      own.at(side).push_back(&grammar.rules[start]);
  }
  if (own[0].size() == 1 && own[1].size() == 1) {
    const bool is_named =
        !versions_.flows(0).grammar().pragmas.start.empty() && !versions_.flows(1).grammar().pragmas.start.empty();
    const bool is_moved =
        !is_named && versions_.partner_of(own[0][0]) != nullptr && versions_.partner_of(own[1][0]) != nullptr;
    return {{is_moved ? versions_.partner_of(own[1][0]) : own[0][0], own[1][0]}};
  }
  std::vector<RulePair> pairs;
  for (VersionSide side = 0; side < 2; ++side) {
    for (const Rule* rule : own.at(side)) {
      const Rule* partner =
          std::ranges::count(own.at(1 - side), versions_.partner_of(rule)) > 0 ? versions_.partner_of(rule) : nullptr;
      if (side == 0 || partner == nullptr) pairs.push_back(pair_of(rule, partner, side));
    }
  }
  return pairs;
}

std::vector<RulePair> RulePairs::skipped() const {
  std::vector<RulePair> pairs;
  for (VersionSide side = 0; side < 2; ++side) {
    for (const Rule& rule : versions_.flows(side).grammar().rules) {
      const Rule* partner = versions_.partner_of(&rule);
      if (is_skipped(rule))
        pairs.push_back(pair_of(&rule, partner != nullptr && is_skipped(*partner) ? partner : nullptr, side));
    }
  }
  return pairs;
}

std::vector<RulePair> RulePairs::unused_in_both() const {
  std::vector<RulePair> pairs;
  for (const Rule& rule : versions_.flows(0).grammar().rules) {
    const Rule* partner = versions_.partner_of(&rule);
    if (partner != nullptr && paired_users(&rule, 0).empty() && rule.kind == RuleKind::Phrase)
      pairs.push_back({&rule, partner});
  }
  return pairs;
}

std::vector<RulePair> RulePairs::paired_users(const Rule* rule, VersionSide side) const {
  const Grammar& grammar = versions_.flows(side).grammar();
  std::vector<RulePair> pairs;
  std::set<std::size_t> seen{index_in(grammar, *rule)};
  for (std::vector<std::size_t> pending{*seen.begin()}; !pending.empty();) {
    const std::size_t used = pending.back();
    pending.pop_back();
    for (const std::size_t user : users_.at(side)[used]) {
      const Rule* partner = versions_.partner_of(&grammar.rules[user]);
      if (!seen.insert(user).second) continue;
      partner != nullptr ? pairs.push_back(pair_of(&grammar.rules[user], partner, side)) : pending.push_back(user);
    }
  }
  return pairs;
}

bool RulePairs::has_unreadable_start(const std::vector<RulePair>& starts) const {
  return std::ranges::any_of(starts, [&](const RulePair& start) {
    const auto is_unreadable = [&](VersionSide side) {
      const Grammar& other = versions_.flows(1 - side).grammar();
      return start.at(side) != nullptr && has_unreadable_rule(other, start.at(side)->name);
    };
    return is_unreadable(0) || is_unreadable(1);
  });
}

bool RulePairs::leads_to(const Rule* start, const Rule* rule, VersionSide side) const {
  const Grammar& grammar = versions_.flows(side).grammar();
  return start != nullptr &&
         (start == rule || reachable(users_.at(side), {index_in(grammar, *rule)})[index_in(grammar, *start)]);
}

}  // namespace ebnf2svg
