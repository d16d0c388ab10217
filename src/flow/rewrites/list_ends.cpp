// x { sep x } sep   →   ( x sep )+
// { x sep } [ x ]   →   [ x { sep x } [ sep ] ], which is drawn with two boxes
// x+ { x }   →   x+
#include <algorithm>
#include <span>
#include <utility>

#include "flow/patterns.h"
#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {
namespace {

using Items = std::span<const Node>;

/// What `first` and the start of `rest` are together, and how many items of `rest` that takes.
std::optional<std::pair<Node, std::size_t>> joined_list(const Node& first, Items rest, Order order) {
  if (rest.empty()) return std::nullopt;
  if (is_plain_loop(first) && repeated_part(rest[0]) != nullptr && *repeated_part(rest[0]) == first.body())
    return {{first, 1}};
  if (order != Order::Free) return std::nullopt;
  if (is_plain_loop(rest[0]) && repeated_part(first) != nullptr && *repeated_part(first) == rest[0].body())
    return {{rest[0], 1}};
  if (is_free_loop(first) && !first.separator().is_bare()) {
    const Items separator = first.separator().items();
    if (rest.size() >= separator.size() && std::ranges::equal(rest.first(separator.size()), separator))
      return {{loop(apply_rewrites(series({first.body(), first.separator()}), order)), separator.size()}};
  }
  const Node* repeated = repeated_part(first);
  if (repeated == nullptr || !rest[0].is<Choice>() || repeated->items().size() < 2 ||
      !is_test(repeated->items().back(), TestKind::Token))
    return std::nullopt;
  const Node item = series(repeated->items().first(repeated->items().size() - 1));
  const Node& separator = repeated->items().back();
  if (rest[0] != option(item)) return std::nullopt;
  return {{option(series({loop(item, separator), option(separator)})), 1}};
}

}  // namespace

std::optional<Node> join_list_ends(const Node& node, Order order) {
  if (!node.is<Series>() || node.depth() < 2) return std::nullopt;
  std::vector<Node> items;
  bool changed = false;
  for (Items rest = node.parts(); !rest.empty();) {
    const auto list = joined_list(rest[0], rest.subspan(1), order);
    items.push_back(list ? list->first : rest[0]);
    rest = rest.subspan(1 + (list ? list->second : 0));
    changed |= list.has_value();
  }
  return changed ? std::optional(node.with_parts(std::move(items))) : std::nullopt;
}

}  // namespace ebnf2svg
