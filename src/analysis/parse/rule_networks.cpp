#include "analysis/parse/rule_networks.h"

#include <algorithm>

#include "grammar/diagnostic.h"
#include "grammar/limits.h"

namespace ebnf2svg {

Network RuleNetworks::traceable_network(const Node& node, const Rule& rule, int first_leaf) {
  auto network = network_of(node, TiedLoops::WithinTheirBounds, first_leaf);
  if (!network)
    throw LocatedError(rule.span,
                       "the counts in '" + rule.name + "' are too large to trace within the limit of 100,000 states");
  points_ += network->points.size();
  if (points_ > limits::parser_points) throw too_many_states(rule);
  return std::move(*network);
}

const RuleNetwork& RuleNetworks::network_for(const Rule& rule) {
  if (const auto known = rules_.find(&rule); known != rules_.end()) return known->second.part;
  Entry& entry = rules_.emplace(&rule, Entry{flows_.graph(rule)}).first->second;
  entry.part = {&rule, traceable_network(entry.graph.root, rule, 0), &entry.travelled};
  return entry.part;
}

const RuleNetwork& RuleNetworks::part_of(const RuleNetwork& outer, const NetworkPoint& point, bool excluded) {
  const auto [entry, is_new] = parts_.try_emplace({&point, excluded});
  if (is_new) {
    const Node& part = excluded ? point.node->excluded() : point.node->body();
    entry->second = {outer.rule, traceable_network(part, *outer.rule, point.leaf),
                     excluded ? nullptr : outer.travelled};
  }
  return entry->second;
}

bool RuleNetworks::takes_one_token(const Node& node, int depth) {
  constexpr int deepest = 64;
  if (lexicon_.is_leaf(node)) return !Lexicon::is_condition(node);
  if (depth > deepest || node.is<Series>() || node.is<Loop>()) return false;
  if (node.is<Exclusion>()) return takes_one_token(node.body(), depth + 1);
  if (node.is<Choice>())
    return std::ranges::all_of(node.parts(), [&](const Node& way) { return takes_one_token(way, depth + 1); });
  const Rule* rule = flows_.callee_of(node);
  const auto [known, is_new] = takes_one_token_.try_emplace(rule, false);
  if (is_new) known->second = takes_one_token(flows_.as_written(*rule), depth + 1);
  return known->second;
}

std::map<const Rule*, FlowGraph> RuleNetworks::travelled_graphs() const {
  std::map<const Rule*, FlowGraph> graphs;
  for (const auto& [rule, entry] : rules_) {
    if (!entry.travelled.empty()) (graphs[rule] = entry.graph).root = with_route(entry.graph.root, entry.travelled);
  }
  return graphs;
}

Travelled RuleNetworks::travelled() const {
  Travelled leaves;
  for (const auto& [rule, entry] : rules_) leaves[rule] = entry.travelled;
  return leaves;
}

}  // namespace ebnf2svg
