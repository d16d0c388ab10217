#pragma once

#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {

/// A marked box draws the eye more than a marked bypass or return, which costs one.
inline constexpr std::size_t cost_of_marked_box = 4;

struct Merged {
  Node graph;
  std::size_t cost = 0;

  std::size_t marked_boxes() const { return cost / cost_of_marked_box; }
};

/// One graph in which the routes that avoid every added part are those of `old_graph`, and the routes that avoid every
/// removed part are those of `new_graph`. It marks as few boxes as a bounded search can.
Merged merge(const Node& old_graph, const Node& new_graph, Order order);

/// `node` with `marks` on every part.
Node marked(const Node& node, Marks marks);

}  // namespace ebnf2svg
