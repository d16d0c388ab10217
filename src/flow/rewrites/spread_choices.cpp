// x ( a | b ) | a | b   →   [ x ] ( a | b )
// ( a | b ) x | a | b   →   ( a | b ) [ x ]
#include <algorithm>
#include <unordered_set>

#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {

std::optional<Node> share_spread_choice(const Node& node, Order order) {
  if (!node.is<Choice>() || order != Order::Free) return std::nullopt;
  std::unordered_set<Node, NodeHash> ways;
  for (const Node& way : node.parts()) {
    for (const bool is_tail : {true, false}) {
      const auto items = way.items();
      const Node* shared = items.size() < 2 ? nullptr : (is_tail ? &items.back() : &items.front());
      if (shared == nullptr || !shared->is<Choice>() || shared->parts().size() >= node.parts().size()) continue;
      if (ways.empty()) ways.insert(node.parts().begin(), node.parts().end());
      if (!std::ranges::all_of(shared->parts(), [&](const Node& part) { return ways.contains(part); })) continue;
      const Node rest =
          apply_rewrites(option(series(is_tail ? items.first(items.size() - 1) : items.subspan(1))), order);
      const std::unordered_set<Node, NodeHash> spread(shared->parts().begin(), shared->parts().end());
      std::vector<Node> kept;
      for (const Node& other : node.parts()) {
        if (&other == &way)
          kept.push_back(apply_rewrites(is_tail ? series({rest, *shared}) : series({*shared, rest}), order));
        if (&other != &way && !spread.contains(other)) kept.push_back(other);
      }
      return node.with_parts(std::move(kept));
    }
  }
  return std::nullopt;
}

}  // namespace ebnf2svg
