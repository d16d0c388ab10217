// x { sep x }   →   ──┬─ x ─┬──
// { x sep } x   →     ╰ sep ╯

#include <algorithm>
#include <optional>
#include <span>

#include "flow/patterns.h"
#include "flow/rewrites/rewrites.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

using Items = std::span<const Node>;

constexpr std::size_t most_separator_boxes = 3;
constexpr std::size_t most_separator_operators = 12;
constexpr std::size_t most_separator_characters = 24;

bool only_tests(const Node& node) {
  return node.is_box() ? node.is<TestBox>() : std::ranges::all_of(node.parts(), only_tests);
}

/// A return track is read from right to left, which is bearable for a few tokens and no more.
bool is_short(const Node& way) {
  if (way.boxes() > most_separator_boxes) return false;
  std::size_t characters = 0;
  bool plain = true;
  for_each_node(way, [&](const Node& part) {
    if (part.is_box()) characters += character_count(label_of(part));
    plain &= !part.is<Loop>() && !part.is<Exclusion>();
  });
  const Items items = way.items();
  const bool reads_both_ways = std::equal(items.begin(), items.end(), items.rbegin());
  return plain && characters <= most_separator_characters && (reads_both_ways || only_tests(way));
}

bool suits_return_track(const Node& separator, Items body) {
  const auto is_token = [](const Node& item) { return is_test(item, TestKind::Token); };
  // In `";" { statement ";" }` the statement is no separator.
  if (!only_tests(separator) && std::ranges::all_of(body, is_token)) return false;
  const bool operators = std::ranges::all_of(separator.ways(), &Node::is_box);
  return separator.boxes() <= (operators ? most_separator_operators : most_separator_boxes) &&
         std::ranges::all_of(separator.ways(), is_short);
}

struct List {
  Node loop;
  std::size_t neighbours = 0;  ///< How many items beside the repetition it takes in.
};

/// Matches the end of `repeated` with the items `before` it, or its start with those `after`.
std::optional<List> list_of(const Node& repetition, Items before, Items after, Order order) {
  const Items repeated = repeated_part(repetition)->items();
  for (std::size_t gap = 0; gap <= most_separator_boxes && gap < repeated.size(); ++gap) {
    const std::size_t length = repeated.size() - gap;
    if (gap == 0 && length > 1 && starts_with_guard(repeated[0])) continue;
    for (const bool leading : {true, false}) {
      // In a PEG, `{ x sep } x` fails after a last separator, where the loop would leave that for what follows.
      if ((leading ? before : after).size() < length || (!leading && order == Order::FirstMatch)) continue;
      const Items body = leading ? before.last(length) : after.first(length);
      if (!std::ranges::equal(body, leading ? repeated.last(length) : repeated.first(length))) continue;
      const Node separator = series(leading ? repeated.first(gap) : repeated.last(gap));
      if (suits_return_track(separator, body)) {
        return List{apply_rewrites(Node(Loop{}, {series(body), separator}, repetition.span()), order), length};
      }
    }
  }
  return std::nullopt;
}

/// Beside `{x}`, both `[x]` and another `{x}` add nothing.
bool absorbs(const Node& repetition, const Node& neighbour) {
  const Node* body = repeated_part(repetition);
  const Node* optional = optional_part(neighbour);
  return body != nullptr && optional != nullptr && (*optional == *body || neighbour == repetition);
}

}  // namespace

std::optional<Node> fold_lists(const Node& node, Order order) {
  const auto repeats = [](const Node& item) { return repeated_part(item) != nullptr; };
  if (!node.is<Series>() || std::ranges::none_of(node.parts(), repeats)) return std::nullopt;
  std::vector<Node> done;
  for (Items rest = node.parts(); !rest.empty();) {
    const Node& item = rest.front();
    rest = rest.subspan(1);
    if (!done.empty() && absorbs(done.back(), item)) continue;
    if (!done.empty() && absorbs(item, done.back())) done.pop_back();
    if (const auto list = repeats(item) ? list_of(item, done, {}, order) : std::nullopt) {
      done.resize(done.size() - list->neighbours);
      done.push_back(list->loop);
    } else if (const auto trailing = repeats(item) ? list_of(item, {}, rest, order) : std::nullopt) {
      rest = rest.subspan(trailing->neighbours);
      done.push_back(trailing->loop);
    } else {
      done.push_back(item);
    }
  }
  if (done.size() == node.parts().size()) return std::nullopt;
  return node.with_parts(std::move(done));
}

}  // namespace ebnf2svg
