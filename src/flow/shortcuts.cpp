#include "flow/shortcuts.h"

#include <algorithm>

#include "flow/patterns.h"
#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {
namespace {

using Items = std::span<const Node>;

/// What `way` may end with, if it need not.
std::optional<Node> optional_end(const Node& way) {
  return way.items().size() < 2 ? std::nullopt : without_bypass(way.items().back());
}

bool ends_with(Items items, Items end) {
  return items.size() >= end.size() && std::ranges::equal(items.last(end.size()), end);
}

Node starts_of(std::vector<Node> starts) {
  std::stable_partition(starts.begin(), starts.end(), [](const Node& start) { return !start.is_bare(); });
  return apply_rewrites(choice(std::move(starts)), Order::Free);
}

std::optional<Bridge> bridge_into(const Node& tail, Items ways, const std::vector<bool>& taken) {
  Bridge bridge{.tail = tail};
  std::vector<Node> uppers;
  std::vector<Node> lowers;
  std::size_t boxes = 0;
  for (std::size_t i = 0; i < ways.size(); ++i) {
    const Items items = ways[i].items();
    const bool is_upper = !taken[i] && optional_end(ways[i]) == tail;
    if (!is_upper && (taken[i] || !ends_with(items, tail.items()))) continue;
    (is_upper ? uppers : lowers).push_back(series(items.first(items.size() - (is_upper ? 1 : tail.items().size()))));
    bridge.places.push_back(i);
    boxes += ways[i].boxes();
  }
  // As with any shared tail, long ways read better with one box of their own.
  constexpr std::size_t boxes_per_saving = 10;
  if (uppers.empty() || lowers.empty() || tail.boxes() * (bridge.places.size() - 1) * boxes_per_saving < boxes)
    return std::nullopt;
  bridge.upper = starts_of(std::move(uppers));
  bridge.lower = starts_of(std::move(lowers));
  return bridge;
}

}  // namespace

std::vector<Bridge> bridges_among(std::span<const Node> ways) {
  // Each try looks at every way.
  constexpr std::size_t most_tries = 32;
  std::vector<Bridge> bridges;
  std::vector<bool> taken(ways.size());
  for (std::size_t i = 0, tries = 0; i < ways.size() && tries < most_tries; ++i) {
    const std::optional<Node> tail = taken[i] ? std::nullopt : optional_end(ways[i]);
    if (!tail) continue;
    ++tries;
    if (std::optional<Bridge> bridge = bridge_into(*tail, ways, taken)) {
      for (const std::size_t place : bridge->places) taken[place] = true;
      bridges.push_back(std::move(*bridge));
    }
  }
  return bridges;
}

std::optional<OpenList> open_list_ending(std::span<const Node> items) {
  const std::optional<Node> separator = items.size() < 2 ? std::nullopt : without_bypass(items.back());
  if (!separator) return std::nullopt;
  const Node& before = items[items.size() - 2];
  if (is_free_loop(before) && before.separator() == *separator) return OpenList{before.body(), *separator, 2};
  // A separator that is too long for a return track has not been folded into a loop.
  const Node* repeated = repeated_part(before);
  const std::size_t gap = separator->items().size();
  if (repeated == nullptr || repeated->items().size() <= gap ||
      !std::ranges::equal(repeated->items().first(gap), separator->items()))
    return std::nullopt;
  const Items item = repeated->items().subspan(gap);
  if (!ends_with(items.first(items.size() - 2), item)) return std::nullopt;
  return OpenList{series(item), *separator, item.size() + 2};
}

std::size_t boxes_with_bridges(const Node& node) {
  if (node.parts().empty()) return node.boxes();
  std::size_t boxes = 0;
  std::vector<bool> bridged(node.parts().size());
  for (const Bridge& bridge : node.is<Choice>() ? bridges_among(node.parts()) : std::vector<Bridge>()) {
    boxes += bridge.upper.boxes() + bridge.lower.boxes() + bridge.tail.boxes();
    for (const std::size_t place : bridge.places) bridged[place] = true;
  }
  for (std::size_t i = 0; i < bridged.size(); ++i) boxes += bridged[i] ? 0 : boxes_with_bridges(node.parts()[i]);
  return boxes;
}

}  // namespace ebnf2svg
