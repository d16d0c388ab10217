#include "flow/condense/intricacy.h"

#include <algorithm>
#include <unordered_set>

#include "flow/patterns.h"

namespace ebnf2svg {
namespace {

constexpr int most_nested_loops = 3;
constexpr int most_nested_regions = 4;
constexpr std::size_t most_boxes_drawn_again = 6;

/// How many rails and return tracks stand round the deepest box. A bypass is not counted, as it shares them.
struct Nesting {
  int loops = 0;
  int regions = 0;
};

Nesting nesting_of(const Node& node) {
  Nesting deepest;
  for (const Node& part : node.parts()) {
    const Nesting inner = nesting_of(part);
    deepest = {.loops = std::max(deepest.loops, inner.loops), .regions = std::max(deepest.regions, inner.regions)};
  }
  deepest.loops += node.is<Loop>() ? 1 : 0;
  deepest.regions += node.is<Loop>() || (node.is<Choice>() && optional_part(node) == nullptr) ? 1 : 0;
  return deepest;
}

std::size_t boxes_drawn_again(const Node& node, std::unordered_set<Node, NodeHash>& seen) {
  // A loop round one box is as much to take in as two boxes.
  const std::size_t size = std::max(node.boxes(), node.forks());
  if (size < 2) return 0;
  if (!seen.insert(node).second) return size;
  std::size_t boxes = 0;
  for (const Node& part : node.parts()) boxes += boxes_drawn_again(part, seen);
  return boxes;
}

std::size_t boxes_drawn_again(const Node& graph) {
  std::unordered_set<Node, NodeHash> seen;
  return boxes_drawn_again(graph, seen);
}

std::size_t boxes_read_backwards(const Node& node, bool is_on_return = false) {
  if (is_on_return && node.is<Series>()) return node.boxes();
  if (node.is<Loop>())
    return boxes_read_backwards(node.body(), is_on_return) + boxes_read_backwards(node.separator(), true);
  std::size_t boxes = 0;
  for (const Node& part : node.parts()) boxes += boxes_read_backwards(part, is_on_return);
  return boxes;
}

}  // namespace

bool is_too_intricate(const Node& graph, const Node& before, std::span<const Node> parts) {
  std::size_t backwards = boxes_read_backwards(before);
  for (const Node& part : parts) backwards += boxes_read_backwards(part);
  const Nesting now = nesting_of(graph);
  const Nesting old = nesting_of(before);
  return now.loops > std::max(most_nested_loops, old.loops) ||
         now.regions > std::max(most_nested_regions, old.regions) ||
         boxes_drawn_again(graph) > std::max(most_boxes_drawn_again, boxes_drawn_again(before)) ||
         boxes_read_backwards(graph) > backwards;
}

}  // namespace ebnf2svg
