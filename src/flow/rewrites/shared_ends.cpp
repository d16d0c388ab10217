// a b | a c   →   a ( b | c )
// a c | b c   →   ( a | b ) c

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "flow/patterns.h"
#include "flow/rewrites/rewrites.h"
#include "grammar/letter_case.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

enum class End { Head, Tail };
using Group = std::vector<const Node*>;

/// A shared tail costs a rail and parts each way from its ending, so it must save one box in this many. Ways that are
/// not neighbours also lose their places, and must save more.
constexpr std::size_t boxes_per_saving_among_neighbours = 6;
constexpr std::size_t boxes_per_saving_among_others = 4;
/// A tail this long is never drawn twice.
constexpr std::size_t boxes_in_long_tail = 4;

const Node& item_from(const Node& way, End end, std::size_t index) {
  const auto items = way.items();
  return items[end == End::Head ? index : items.size() - 1 - index];
}

/// Ways with the same item at `end`, in order of first appearance.
std::vector<Group> groups_of(const Node& node, End end, bool neighbours_only) {
  std::vector<Group> groups;
  std::unordered_map<Node, std::size_t, NodeHash> index;
  for (const Node& way : node.parts()) {
    std::size_t place = groups.size();
    if (!way.is_bare() && !neighbours_only) {
      place = index.try_emplace(item_from(way, end, 0), place).first->second;
    } else if (!way.is_bare() && place > 0 && !groups.back()[0]->is_bare() &&
               item_from(*groups.back()[0], end, 0) == item_from(way, end, 0)) {
      --place;
    }
    if (place == groups.size()) groups.emplace_back();
    groups[place].push_back(&way);
  }
  return groups;
}

std::size_t shared_length(const Group& group, End end) {
  for (std::size_t length = 1;; ++length) {
    const auto differs = [&](const Node* way) {
      return way->items().size() == length || item_from(*way, end, length) != item_from(*group[0], end, length);
    };
    if (std::ranges::any_of(group, differs)) return length;
  }
}

/// The ways of `group` that agree in one more item of their tails.
std::vector<Group> with_longer_tails(const Group& group) {
  const std::size_t length = shared_length(group, End::Tail);
  std::vector<Group> groups;
  std::unordered_map<Node, std::size_t, NodeHash> index;
  for (const Node* way : group) {
    if (way->items().size() == length) continue;
    const std::size_t place = index.try_emplace(item_from(*way, End::Tail, length), groups.size()).first->second;
    if (place == groups.size()) groups.emplace_back();
    groups[place].push_back(way);
  }
  return groups;
}

/// A cut gives up the branches of its own choice, and so must stay in that.
bool has_cut(const Node* way) {
  return std::ranges::any_of(way->items(), [](const Node& item) {
    return is_test(item, TestKind::Condition) && item.as<TestBox>()->label == cut_text;
  });
}

/// True if each way starts with a token, and no two of those can match at the same place.
bool have_distinct_starts(const Group& group) {
  std::vector<std::string> starts;
  for (const Node* way : group) {
    if (!is_test(way->items()[0], TestKind::Token)) return false;
    starts.push_back(case_folded(way->items()[0].as<TestBox>()->label));
  }
  std::ranges::sort(starts);
  return std::ranges::adjacent_find(
             starts, [](const std::string& a, const std::string& b) { return b.starts_with(a); }) == starts.end();
}

bool closes_bracket(const Node& item) {
  return is_test(item, TestKind::Token) && item.as<TestBox>()->label.size() == 1 &&
         is_one_of(item.as<TestBox>()->label[0], ")]}");
}

/// Long ways that each start with a keyword are read from end to end, and a short tail would wrap away from them.
bool are_sentences(const Group& group, std::size_t tail) {
  constexpr std::size_t least_items = 7;
  const auto starts_with_word = [&](const Node* way) {
    return way->items().size() > tail && is_test(way->items()[0], TestKind::Token) &&
           is_letter(way->items()[0].as<TestBox>()->label[0]);
  };
  return tail > 1 && std::ranges::all_of(group, starts_with_word) &&
         std::ranges::any_of(group, [](const Node* way) { return way->items().size() >= least_items; });
}

std::optional<Node> merged_group(const Group& group, End end, Order order, bool is_all) {
  if (group.size() < 2 || (end == End::Tail && starts_with_guard(*group[0]))) return std::nullopt;
  if (order == Order::FirstMatch && std::ranges::any_of(group, has_cut)) return std::nullopt;
  // In `a c / b c`, b is still tried when c fails after a.
  const bool needs_distinct_starts = order == Order::FirstMatch && end == End::Tail;
  if (needs_distinct_starts && !have_distinct_starts(group)) return std::nullopt;
  const std::size_t length = shared_length(group, end);
  const auto first = group[0]->items();
  const Node shared = series(end == End::Head ? first.first(length) : first.last(length));
  std::vector<Node> remainders;
  std::size_t boxes = 0;
  for (const Node* way : group) {
    const auto items = way->items();
    remainders.push_back(items.size() == length
                             ? Node(Series{}, {}, way->span())
                             : series(end == End::Head ? items.subspan(length) : items.first(items.size() - length)));
    boxes += way->boxes();
  }
  const bool neighbours = group.back() - group.front() + 1 == std::ssize(group);
  const std::size_t saved = shared.boxes() * (group.size() - 1);
  if (end == End::Tail && !is_all && shared.boxes() < boxes_in_long_tail && are_sentences(group, length))
    return std::nullopt;
  // Where all ways have it, their rail is there already; but a bracket belongs with the one that it closes.
  if (end == End::Tail && (!is_all || closes_bracket(shared.items()[0])) && shared.boxes() < boxes_in_long_tail &&
      saved * (neighbours ? boxes_per_saving_among_neighbours : boxes_per_saving_among_others) < boxes) {
    return std::nullopt;
  }
  if (order == Order::Free || needs_distinct_starts)
    std::stable_partition(remainders.begin(), remainders.end(), [](const Node& way) { return !way.is_bare(); });
  const Node rest = apply_rewrites(choice(std::move(remainders)), order);
  return apply_rewrites(end == End::Head ? series({shared, rest}) : series({rest, shared}), order);
}

std::optional<Node> share_end(const Node& node, End end, Order order, bool neighbours_only) {
  if (!node.is<Choice>() ||
      std::ranges::none_of(node.parts(), [](const Node& way) { return way.is<Series>() && !way.is_bare(); })) {
    return std::nullopt;
  }
  std::vector<std::optional<Node>> ways(node.parts().begin(), node.parts().end());
  const auto bypasses = static_cast<std::size_t>(std::ranges::count_if(node.parts(), &Node::is_bare));
  bool changed = false;
  std::vector<Group> groups = groups_of(node, end, neighbours_only);
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const Group group = groups[i];
    std::optional<Node> merged = merged_group(group, end, order, group.size() == ways.size() - bypasses);
    changed |= merged.has_value();
    // Where the tail of all is too short to share, some may have a longer one.
    if (!merged && !neighbours_only && end == End::Tail && group.size() > 2)
      std::ranges::move(with_longer_tails(group), std::back_inserter(groups));
    if (!merged) continue;
    for (const Node* way : group)
      ways[static_cast<std::size_t>(way - node.parts().data())] = std::exchange(merged, std::nullopt);
  }
  if (!changed) return std::nullopt;
  std::vector<Node> kept;
  for (std::optional<Node>& way : ways) {
    if (way) kept.push_back(std::move(*way));
  }
  return node.with_parts(std::move(kept));
}

}  // namespace

std::optional<Node> share_heads(const Node& node, Order order) {
  return share_end(node, End::Head, order, order != Order::Free);
}

std::optional<Node> share_tails(const Node& node, Order order) {
  auto among_all = order == Order::Free ? share_end(node, End::Tail, order, false) : std::nullopt;
  return among_all ? among_all : share_end(node, End::Tail, order, true);
}

}  // namespace ebnf2svg
