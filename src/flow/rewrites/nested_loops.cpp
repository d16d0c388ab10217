// { [a] }   →   { a }
// ( a+ | b )+   →   ( a | b )+

#include <optional>

#include "flow/patterns.h"
#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {

std::optional<Node> collapse_nested_loops(const Node& node, Order order) {
  if (node.is<Loop>() && node.boxes() == 0) return Node();
  if (!is_plain_loop(node) || order == Order::FirstMatch) return std::nullopt;
  bool bypassed = false;
  bool unwrapped = false;
  std::vector<Node> ways;
  for (const Node& way : node.body().ways()) {
    bypassed |= way.is_bare();
    unwrapped |= is_plain_loop(way);
    if (!way.is_bare()) ways.push_back(is_plain_loop(way) ? way.body() : way);
  }
  if (!bypassed && !unwrapped) return std::nullopt;
  const Node inner = apply_rewrites(node.with_parts({apply_rewrites(choice(std::move(ways)), order), Node()}), order);
  return bypassed ? option(inner) : inner;
}

}  // namespace ebnf2svg
