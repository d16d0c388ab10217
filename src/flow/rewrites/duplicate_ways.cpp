// a | b | a   →   a | b
// [ [a] [b] ]   →   [a] [b]

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {

std::optional<Node> drop_duplicate_ways(const Node& node, Order order) {
  if (!node.is<Choice>()) return std::nullopt;
  const auto skips = [](const Node& way) { return way.skippable() && !way.is_bare(); };
  bool can_skip = order == Order::Free && std::ranges::any_of(node.parts(), skips);
  std::unordered_set<Node, NodeHash> seen(node.parts().size());
  std::vector<Node> ways;
  for (const Node& way : node.parts()) {
    if (!(way.is_bare() && can_skip) && seen.insert(way).second) ways.push_back(way);
    can_skip |= way.skippable();
  }
  if (ways.size() == node.parts().size()) return std::nullopt;
  return node.with_parts(std::move(ways));
}

}  // namespace ebnf2svg
