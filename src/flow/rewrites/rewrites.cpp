#include "flow/rewrites/rewrites.h"

#include "flow/shortcuts.h"

namespace ebnf2svg {
namespace {

/// `ways` with the ways of each bridge made two.
Node bridged_first(const Node& ways, const std::vector<Bridge>& bridges) {
  std::vector<std::vector<Node>> places;
  for (const Node& way : ways.parts()) places.push_back({way});
  for (const Bridge& bridge : bridges) {
    for (const std::size_t place : bridge.places) places[place].clear();
    places[bridge.places[0]] = {series({bridge.upper, option(bridge.tail)}), series({bridge.lower, bridge.tail})};
  }
  std::vector<Node> all;
  for (const std::vector<Node>& place : places) all.insert(all.end(), place.begin(), place.end());
  return apply_rewrites(ways.with_parts(std::move(all)), Order::Free);
}

/// Sharing heads first, as is `usual`, can part the ways that have a longer tail in common.
Node simplest_choice(const Node& ways, Node usual) {
  if (usual.identity() == ways.identity()) return usual;
  if (const std::optional<Node> tails = share_tails(ways, Order::Free)) {
    const Node other = apply_rewrites(*tails, Order::Free);
    if (other.boxes() < usual.boxes()) usual = other;
  }
  const std::vector<Bridge> bridges = bridges_among(ways.parts());
  if (bridges.empty()) return usual;
  const Node other = bridged_first(ways, bridges);
  return other.boxes() <= ways.boxes() && boxes_with_bridges(other) <= boxes_with_bridges(usual) ? other : usual;
}

bool is_simpler(const Node& node, const Node& than) {
  return std::pair(node.boxes(), node.forks()) < std::pair(than.boxes(), than.forks());
}

}  // namespace

Node apply_rewrites(Node node, Order order) {
  for (std::size_t next = 0; next < rewrites_in_order.size() && !node.parts().empty();) {
    std::optional<Node> offered = rewrites_in_order.at(next++)(node, order);
    // An open list has as many boxes in the graph as before, and one fewer in the figure.
    if (offered && (is_simpler(*offered, node) ||
                    (rewrites_in_order.at(next - 1) == join_list_ends && offered->boxes() <= node.boxes()))) {
      node = std::move(*offered);
      next = 0;
    }
  }
  return node;
}

Node simplify(const Node& node, Order order) {
  const Node inner = map_parts(node, [&](const Node& part) { return simplify(part, order); });
  const Node usual = apply_rewrites(inner, order);
  return inner.is<Choice>() && order == Order::Free ? simplest_choice(inner, usual) : usual;
}

}  // namespace ebnf2svg
