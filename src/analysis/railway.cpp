#include "analysis/railway.h"

#include <algorithm>

#include "grammar/diagnostic.h"

namespace ebnf2svg {
namespace {

Network traceable_network(const Node& node, const Rule& rule, int first_leaf) {
  auto network = network_of(node, TiedLoops::WithinTheirBounds, first_leaf);
  if (!network)
    throw LocatedError(rule.span,
                       "the counts in '" + rule.name + "' are too large to trace within the limit of 100,000 states");
  return std::move(*network);
}

}  // namespace

const Line& Railway::line_of(const Rule& rule) {
  if (const auto known = rules_.find(&rule); known != rules_.end()) return known->second.line;
  Drawn& drawn = rules_.emplace(&rule, Drawn{flows_.graph(rule)}).first->second;
  drawn.line = {&rule, traceable_network(drawn.graph.root, rule, 0), &drawn.travelled};
  return drawn.line;
}

const Line& Railway::part_of(const Line& outer, const NetworkPoint& point, bool excluded) {
  const auto [entry, is_new] = parts_.try_emplace({&point, excluded});
  if (is_new) {
    const Node& part = excluded ? point.node->excluded() : point.node->body();
    entry->second = {outer.rule, traceable_network(part, *outer.rule, point.leaf),
                     excluded ? nullptr : outer.travelled};
  }
  return entry->second;
}

bool Railway::takes_one_token(const Node& node, int depth) {
  constexpr int deepest = 64;
  if (lexicon_.is_leaf(node)) return !Lexicon::is_condition(node);
  if (depth > deepest || node.is<Series>() || node.is<Loop>()) return false;
  if (node.is<Exclusion>()) return takes_one_token(node.body(), depth + 1);
  if (node.is<Choice>())
    return std::ranges::all_of(node.parts(), [&](const Node& way) { return takes_one_token(way, depth + 1); });
  const Rule* rule = flows_.find(node.as<CategoryBox>()->name);
  const auto [known, is_new] = takes_one_token_.try_emplace(rule, false);
  if (is_new) known->second = takes_one_token(flows_.as_written(*rule), depth + 1);
  return known->second;
}

std::map<const Rule*, FlowGraph> Railway::travelled_graphs() const {
  std::map<const Rule*, FlowGraph> graphs;
  for (const auto& [rule, drawn] : rules_) {
    if (!drawn.travelled.empty()) (graphs[rule] = drawn.graph).root = with_route(drawn.graph.root, drawn.travelled);
  }
  return graphs;
}

}  // namespace ebnf2svg
