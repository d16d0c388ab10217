#include "analysis/compare/changed_ways.h"

#include <algorithm>
#include <iterator>

#include "flow/patterns.h"
#include "flow/raise.h"
#include "grammar/print.h"

namespace ebnf2svg {
namespace {

/// What one version has of `node`.
Node version_of(const Node& node, Marks skipped) {
  std::vector<Node> parts;
  for (const Node& part : node.parts()) {
    if (part.marks() != skipped) parts.push_back(version_of(part, skipped));
  }
  if (!node.is<Series>() && !node.is<Choice>() && parts.size() == 1) return parts[0];
  return node.is<Choice>() && parts.empty() ? Node() : Node(node.kind(), std::move(parts), node.span());
}

std::string kind_of_box(const Node& box) {
  if (is_test(box, TestKind::Token)) return box.as<TestBox>()->any_case ? "in any case" : "in just this case";
  if (box.is<CategoryBox>()) return "as a rule";
  return is_test(box, TestKind::Condition) ? "as a condition" : "as a class of tokens";
}

void add_way(std::vector<ChangedWay>& ways, const Node& way, const Node& choice) {
  const bool is_added = way.marks() == added_marks;
  const auto looks_the_same = [&](const Node& other) {
    return other.is_box() && other != way && other.marks() != Marks() && label_of(other) == label_of(way);
  };
  if (way.is_box() && std::ranges::any_of(choice.parts(), looks_the_same)) {
    const std::string shown = is_test(way, TestKind::Token) ? quoted_terminal(label_of(way)) : label_of(way);
    const bool differs_in_guard = std::ranges::any_of(choice.parts(), starts_with_guard);
    return ways.push_back({is_added ? "added" : "removed",
                           differs_in_guard ? describe(way) : shown + " " + kind_of_box(way), !differs_in_guard});
  }
  if (!way.is_bare()) return ways.push_back({is_added ? "added" : "removed", describe(version_of(way, untravelled))});
  // Beside a part that only the other version has, bare track says nothing more.
  std::vector<Node> kept;
  std::ranges::copy_if(choice.parts(), std::back_inserter(kept),
                       [](const Node& other) { return other.marks() == Marks(); });
  if (!kept.empty())
    ways.push_back({is_added ? "now optional" : "now required",
                    describe(version_of(Node(Choice{}, kept, Span()), removed_marks))});
}

void add_ways(std::vector<ChangedWay>& ways, const Node& node) {
  const auto* loop = node.as<Loop>();
  if (loop != nullptr && loop->former_count) {
    ways.push_back({"new count", describe(version_of(node.body(), removed_marks)) + ": " + count_in_words(loop->count) +
                                     ", was " + count_in_words(*loop->former_count)});
  }
  for (const Node& part : node.parts()) {
    const bool is_added = part.marks() == added_marks;
    if (!is_added && part.marks() != removed_marks) {
      add_ways(ways, part);
    } else if (loop != nullptr) {
      const std::string separator = part.is_bare() ? "" : ", with " + describe(part) + " between";
      ways.push_back({is_added ? "now repeats" : "no longer repeats",
                      describe(version_of(node.body(), is_added ? removed_marks : added_marks)) + separator});
    } else if (node.is<Exclusion>()) {
      ways.push_back(
          {is_added ? "now excludes" : "no longer excludes", part.is_bare() ? "the empty sequence" : describe(part)});
    } else {
      add_way(ways, part, node);
    }
  }
}

}  // namespace

std::vector<ChangedWay> changed_ways(const Node& merged) {
  std::vector<ChangedWay> ways;
  if (merged.marks() == Marks()) add_ways(ways, merged);
  return ways;
}

}  // namespace ebnf2svg
