#pragma once

#include "flow/rewrites.h"

namespace ebnf2svg {

struct Merged {
  Node graph;
  /// Four for each marked box, and one for each other mark.
  std::size_t cost = 0;
};

/// One graph in which the routes that avoid every added part are those of `old_graph`, and the routes that avoid every
/// removed part are those of `new_graph`. It marks as few boxes as a bounded search can.
Merged merge(const Node& old_graph, const Node& new_graph, Order order);

/// `node` with `marks` on every part.
Node marked(const Node& node, Marks marks);

}  // namespace ebnf2svg
