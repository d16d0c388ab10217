#pragma once

#include <array>
#include <optional>

#include "flow/node.h"

namespace ebnf2svg {

enum class Order {
  Free,
  Significant,  ///< The order of ways and the side of a recursion carry meaning, as they do for Richards' parser.
  FirstMatch,   ///< And as in a PEG, a choice or a loop that has matched is never tried again.
};

/// A rewrite looks at one region whose parts are simple already, and offers another with the same language.
using Rewrite = std::optional<Node> (*)(const Node& node, Order order);

std::optional<Node> drop_duplicate_ways(const Node& node, Order order);
std::optional<Node> collapse_nested_loops(const Node& node, Order order);
std::optional<Node> fold_lists(const Node& node, Order order);
std::optional<Node> join_list_ends(const Node& node, Order order);
std::optional<Node> share_spread_choice(const Node& node, Order order);
std::optional<Node> share_heads(const Node& node, Order order);
std::optional<Node> share_tails(const Node& node, Order order);

inline constexpr auto rewrites_in_order =
    std::to_array<Rewrite>({drop_duplicate_ways, collapse_nested_loops, fold_lists, join_list_ends, share_spread_choice,
                            share_heads, share_tails});

/// Applies the rewrites to a region whose parts are simple, until none leaves fewer boxes, or as many and fewer forks.
Node apply_rewrites(Node node, Order order);

/// Applies them to every region of `node`, from the inside out.
Node simplify(const Node& node, Order order);

}  // namespace ebnf2svg
