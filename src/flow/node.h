#pragma once

#include <cassert>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "flow/marks.h"
#include "grammar/expression.h"

namespace ebnf2svg {

enum class TestKind { Token, TokenClass, CharacterSet, Prose, Condition };

/// Passed only if the next token matches. A condition consumes nothing; one without a label is just its guard.
struct TestBox {
  TestKind kind = TestKind::Token;
  std::string label;
  std::optional<SideCondition> guard;
  std::vector<CharacterRange> ranges;
  bool any_case = false;

  bool operator==(const TestBox&) const = default;
};

/// Stands for the flow graph of another rule.
struct CategoryBox {
  std::string name;
  std::optional<Argument> argument;

  bool operator==(const CategoryBox&) const = default;
};

/// Its parts one after another. With no parts it is bare track.
struct Series {
  bool operator==(const Series&) const = default;
};

/// A branch point, its ways out in order, and the join point at which they meet again.
struct Choice {
  bool operator==(const Choice&) const = default;
};

/// A join point, the body, and a branch point whose first way returns to the join through the separator.
/// The body is passed at least once, so a count that allows zero also has a bypass.
struct Loop {
  Count count{.least = 1};
  std::shared_ptr<const Count> former_count;  ///< In a merged graph, the old version's count if it differs.

  bool operator==(const Loop& other) const { return count == other.count; }
};

/// The body, less whatever the excluded part accepts. No track leads through the latter.
struct Exclusion {
  bool operator==(const Exclusion&) const = default;
};

/// A region of a flow graph, with one entry and one exit. It is immutable and cheap to copy.
/// No series has a series as a part, nor a choice a choice. Equality ignores spans and marks.
class Node {
 public:
  using Kind = std::variant<Series, Choice, Loop, Exclusion, TestBox, CategoryBox>;

  /// Bare track.
  Node();
  /// Flattens nested series and choices; one of either with a single part is that part.
  Node(Kind kind, std::vector<Node> parts, Span span, Marks marks = {});

  const Kind& kind() const { return data_->kind; }
  template <class K>
  const K* as() const {
    return std::get_if<K>(&data_->kind);
  }
  template <class K>
  bool is() const {
    return std::holds_alternative<K>(data_->kind);
  }
  bool is_box() const { return is<TestBox>() || is<CategoryBox>(); }
  bool is_bare() const { return is<Series>() && parts().empty(); }

  const std::vector<Node>& parts() const { return data_->parts; }
  const Node& body() const { return parts()[0]; }
  const Node& separator() const {
    assert(is<Loop>());
    return parts()[1];
  }
  const Node& excluded() const {
    assert(is<Exclusion>());
    return parts()[1];
  }
  /// The parts of a series, or else this node alone.
  std::span<const Node> items() const { return is<Series>() ? std::span(parts()) : std::span(this, 1); }
  /// The parts of a choice, or else this node alone.
  std::span<const Node> ways() const { return is<Choice>() ? std::span(parts()) : std::span(this, 1); }

  Span span() const { return data_->span; }
  Marks marks() const { return data_->marks; }
  std::size_t hash() const { return data_->hash; }
  std::size_t boxes() const { return data_->boxes; }
  /// The ways out of all branch points, beyond the first of each. A loop with a bare way through it counts twice.
  std::size_t forks() const { return data_->forks; }
  int depth() const { return data_->depth; }
  /// True if some route passes no box.
  bool skippable() const { return data_->skippable; }
  /// Equal only for copies of one node.
  const void* identity() const { return data_.get(); }

  Node with_parts(std::vector<Node> parts) const { return {kind(), std::move(parts), span(), marks()}; }
  bool operator==(const Node& other) const;

 private:
  struct Data {
    Kind kind;
    std::vector<Node> parts;
    Span span;
    Marks marks;
    bool skippable = true;
    int depth = 0;
    std::size_t hash = 0;
    std::size_t boxes = 0;
    std::size_t forks = 0;
  };

  std::shared_ptr<const Data> data_;
};

struct NodeHash {
  std::size_t operator()(const Node& node) const { return node.hash(); }
};

/// These take their span from their parts.
Node series(std::vector<Node> items);
Node series(std::span<const Node> items);
Node choice(std::vector<Node> ways);
Node loop(Node body, Node separator = {});
Node option(Node body);
Node any_number(Node body);

/// What a box shows, without its guard: `E0` for the call `E(0)`.
std::string label_of(const Node& box);

/// Calls `visit` on `node` and everything in it, parents first.
template <class Visit>
void for_each_node(const Node& node, const Visit& visit) {
  visit(node);
  for (const Node& part : node.parts()) for_each_node(part, visit);
}

/// `node` with each part replaced by what `change` makes of it.
template <class Change>
Node map_parts(const Node& node, const Change& change) {
  std::vector<Node> parts;
  parts.reserve(node.parts().size());
  bool changed = false;
  for (const Node& part : node.parts()) {
    parts.push_back(change(part));
    changed |= parts.back().identity() != part.identity();
  }
  return changed ? node.with_parts(std::move(parts)) : node;
}

}  // namespace ebnf2svg
