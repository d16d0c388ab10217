#pragma once

// Two patterns have a common part that no nesting can share, but track can. The graph keeps that part twice, so that
// all analysis sees plain regions, and layout draws it once where order and marks allow.
#include <optional>
#include <span>
#include <vector>

#include "flow/node.h"

namespace ebnf2svg {

/// `a [ t ] | b t`: track leads from the end of `a` down into the tail of the lower way.
struct Bridge {
  Node upper;  ///< What comes before the optional tail.
  Node lower;  ///< What comes before the tail that must be passed. It may be bare.
  Node tail;
  std::vector<std::size_t> places;  ///< Of the ways that it stands for, in order.
};

/// No way is in two of them.
std::vector<Bridge> bridges_among(std::span<const Node> ways);

/// `x { sep x } [ sep ]`: a loop that may be left after either part.
struct OpenList {
  Node item;
  Node separator;
  std::size_t length = 0;  ///< How many of the items it stands for.
};

/// The open list that `items` end with.
std::optional<OpenList> open_list_ending(std::span<const Node> items);

/// The boxes of `node` when its bridges are drawn.
std::size_t boxes_with_bridges(const Node& node);

}  // namespace ebnf2svg
