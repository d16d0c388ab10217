// x ( a | b ) | a | b   →   [ x ] ( a | b )
// ( a | b ) x | a | b   →   ( a | b ) [ x ]
#include <algorithm>
#include <unordered_set>

#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {
namespace {

using NodeSet = std::unordered_set<Node, NodeHash>;

/// `node` without the ways of `shared`, which is the first or last item of its `way`.
Node with_rest_optional(const Node& node, const Node& way, const Node& shared) {
  const auto items = way.items();
  const bool is_tail = &shared == &items.back();
  const Node rest =
      apply_rewrites(option(series(is_tail ? items.first(items.size() - 1) : items.subspan(1))), Order::Free);
  const Node whole = apply_rewrites(is_tail ? series({rest, shared}) : series({shared, rest}), Order::Free);
  const NodeSet spread(shared.parts().begin(), shared.parts().end());
  std::vector<Node> kept;
  for (const Node& other : node.parts()) {
    if (!spread.contains(other)) kept.push_back(&other == &way ? whole : other);
  }
  return node.with_parts(std::move(kept));
}

}  // namespace

std::optional<Node> share_spread_choice(const Node& node, Order order) {
  if (!node.is<Choice>() || order != Order::Free) return std::nullopt;
  NodeSet ways;
  for (const Node& way : node.parts()) {
    if (way.items().size() < 2) continue;
    for (const Node* shared : {&way.items().back(), &way.items().front()}) {
      if (!shared->is<Choice>() || shared->parts().size() >= node.parts().size()) continue;
      if (ways.empty()) ways.insert(node.parts().begin(), node.parts().end());
      if (std::ranges::all_of(shared->parts(), [&](const Node& part) { return ways.contains(part); }))
        return with_rest_optional(node, way, *shared);
    }
  }
  return std::nullopt;
}

}  // namespace ebnf2svg
