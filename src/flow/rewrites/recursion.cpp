// r = r a | b   →   b { a }
// r = a r | b   →   { a } b

#include "flow/rewrites/recursion.h"

#include <algorithm>
#include <optional>

#include "flow/patterns.h"
#include "grammar/limits.h"

namespace ebnf2svg {
namespace {

enum class Side { Left, Right };

/// A region as `self step | base`, or as `step self | base`.
struct Split {
  std::vector<Node> steps;
  std::vector<Node> bases;
};

bool is_self(const Node& node, const std::string& name) {
  const auto* box = node.as<CategoryBox>();
  return box != nullptr && box->name == name &&
         (!box->argument || (!box->argument->parameter.empty() && box->argument->offset == 0));
}

void split_into(Split& split, const Node& node, const std::string& name, Side side) {
  if (is_self(node, name)) {
    split.steps.emplace_back();
    return;
  }
  if (node.is<Choice>()) {
    for (const Node& way : node.parts()) split_into(split, way, name, side);
    return;
  }
  Split outer;
  const auto items = node.items();
  if (items.size() > 1) split_into(outer, side == Side::Left ? items.front() : items.back(), name, side);
  if (outer.steps.empty()) {
    split.bases.push_back(node);
    return;
  }
  const Node rest = series(side == Side::Left ? items.subspan(1) : items.first(items.size() - 1));
  const auto with_rest = [&](std::vector<Node> ways) {
    const Node end = choice(std::move(ways));
    return side == Side::Left ? series({end, rest}) : series({rest, end});
  };
  split.steps.push_back(with_rest(std::move(outer.steps)));
  if (!outer.bases.empty()) split.bases.push_back(with_rest(std::move(outer.bases)));
}

/// A PEG grows a left recursion only by the branches that come before the first one without it.
bool grows_like_a_loop(const Node& graph, const std::string& name) {
  const auto is_step = [&](const Node& way) { return way.items().size() > 1 && is_self(way.items()[0], name); };
  const auto bases = std::ranges::find_if_not(graph.ways(), is_step);
  return std::all_of(bases, graph.ways().end(), [&](const Node& way) {
    Split split;
    split_into(split, way, name, Side::Left);
    return split.steps.empty();
  });
}

std::optional<Node> as_loop(const Node& graph, const std::string& name, Side side) {
  Split split;
  split_into(split, graph, name, side);
  if (split.steps.empty() || split.bases.empty()) return std::nullopt;
  // `factor = ... | "not" factor | ...`: a loop in front of a long choice is harder to read than one more box.
  constexpr std::size_t most_bases_per_step = 3;
  if (side == Side::Right && split.bases.size() > most_bases_per_step * split.steps.size()) return std::nullopt;
  const Node base = choice(std::move(split.bases));
  const Node steps = any_number(choice(std::move(split.steps)));
  // So is a long loop in front of any choice, as for the prefixes of a type.
  constexpr std::size_t most_boxes_before_choice = 4;
  if (side == Side::Right && base.ways().size() > 2 && steps.boxes() > most_boxes_before_choice) return std::nullopt;
  if (side == Side::Right && (mentions(base, name) || mentions(steps, name))) return std::nullopt;
  return side == Side::Left ? series({base, steps}) : series({steps, base});
}

// r = r a | b r | c   →   { b } c { a }
std::optional<Node> as_two_loops(const Node& graph, const std::string& name) {
  Split split;
  split_into(split, graph, name, Side::Left);
  if (split.steps.empty() || split.bases.empty()) return std::nullopt;
  const Node after = any_number(choice(std::move(split.steps)));
  const std::optional<Node> before = as_loop(choice(std::move(split.bases)), name, Side::Right);
  return before && !mentions(after, name) ? std::optional(series({*before, after})) : std::nullopt;
}

}  // namespace

Node simplify_rule(const Node& graph, const std::string& name, Order order) {
  Node simplest = simplify(graph, order);
  if (!mentions(graph, name)) return simplest;
  if (order == Order::FirstMatch && !grows_like_a_loop(graph, name)) return simplest;
  if (const auto both = order == Order::Free ? as_two_loops(graph, name) : std::nullopt) {
    const Node candidate = simplify(*both, order);
    if (candidate.boxes() < simplest.boxes()) simplest = candidate;
  }
  Node current = graph;
  for (const Side side : {Side::Left, Side::Right}) {
    const auto looped = side == Side::Left || order == Order::Free ? as_loop(current, name, side) : std::nullopt;
    if (!looped || looped->boxes() > 2 * limits::boxes) continue;
    current = *looped;
    const Node candidate = simplify(current, order);
    // A parser cannot follow left recursion at all, so there any loop is better.
    const bool needed = side == Side::Left && order != Order::Free && candidate.boxes() <= limits::boxes;
    if (needed || candidate.boxes() <= simplest.boxes()) simplest = candidate;
  }
  return simplest;
}

}  // namespace ebnf2svg
