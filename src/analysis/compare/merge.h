#pragma once

#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {

struct Merged {
  Node graph;
  std::size_t cost = 0;
};

/// One graph in which the routes that avoid every added part are those of `old_graph`, and the routes that avoid every
/// removed part are those of `new_graph`. It marks as few boxes as a bounded search can.
Merged merge(const Node& old_graph, const Node& new_graph, Order order);

/// `merged` with each part simplified that both versions have.
Node with_plain_parts_simplified(const Node& merged, Order order);

/// `node` with `marks` on every part.
Node marked(const Node& node, Marks marks);

}  // namespace ebnf2svg
