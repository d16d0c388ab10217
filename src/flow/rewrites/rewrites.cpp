#include "flow/rewrites/rewrites.h"

#include <array>

namespace ebnf2svg {
namespace {

constexpr std::array<Rewrite, 5> rewrites_in_order{drop_duplicate_ways, collapse_nested_loops, fold_lists, share_heads,
                                                   share_tails};

}  // namespace

bool is_simpler(const Node& node, const Node& than) {
  return std::pair(node.boxes(), node.forks()) < std::pair(than.boxes(), than.forks());
}

Node apply_rewrites(Node node, Order order) {
  for (std::size_t next = 0; next < rewrites_in_order.size() && !node.parts().empty();) {
    std::optional<Node> offered = rewrites_in_order.at(next++)(node, order);
    if (offered && is_simpler(*offered, node)) {
      node = std::move(*offered);
      next = 0;
    }
  }
  return node;
}

Node simplify(const Node& node, Order order) {
  return apply_rewrites(map_parts(node, [&](const Node& part) { return simplify(part, order); }), order);
}

}  // namespace ebnf2svg
