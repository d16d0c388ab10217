#include "analysis/network.h"

#include <algorithm>
#include <span>

#include "grammar/limits.h"

namespace ebnf2svg {
namespace {

struct TooManyPoints : std::exception {};

class NetworkBuilder {
 public:
  NetworkBuilder(TiedLoops tied, int first_leaf) : tied_(tied), leaf_(first_leaf) {}

  Network build(const Node& node) && {
    network_.points.emplace_back();
    point_after(add(node, Network::entry));
    return std::move(network_);
  }

 private:
  void connect(int from, int to) { network_.points[static_cast<std::size_t>(from)].next.push_back(to); }

  int point_after(int from, const Node* node = nullptr) {
    // Most points are branches and joins, which become no state.
    constexpr std::size_t points_per_state = 4;
    if (network_.points.size() > points_per_state * limits::automaton_states) throw TooManyPoints();
    const auto point = static_cast<int>(network_.points.size());
    network_.points.push_back({node, leaf_});
    connect(from, point);
    return point;
  }

  void pass_leaves(const Node& node) {
    for_each_node(node, [&](const Node& part) { leaf_ += part.parts().empty() ? 1 : 0; });
  }

  /// Adds `node` as the next way out of `from`, and returns its last point.
  int add(const Node& node, int from) {
    const auto* loop = node.as<Loop>();
    if (node.parts().empty() || node.is<Exclusion>() ||
        (loop != nullptr && tied_ == TiedLoops::AsOnePoint && is_tied(loop->count))) {
      const int point = point_after(from, &node);
      pass_leaves(node);
      return point;
    }
    if (loop != nullptr) return add_loop(node, loop->count, from);
    if (node.is<Series>()) {
      for (const Node& item : node.parts()) from = add(item, from);
      return from;
    }
    const int branch = point_after(from);
    std::vector<int> ends;
    for (const Node& way : node.parts()) ends.push_back(add(way, branch));
    return join(ends);
  }

  int join(const std::vector<int>& ends) {
    const int point = point_after(ends[0]);
    for (const int end : std::span(ends).subspan(1)) connect(end, point);
    return point;
  }

  int add_loop(const Node& node, const Count& count, int from) {
    const int first_leaf = leaf_;
    const std::int64_t least = std::max<std::int64_t>(count.least, 1);
    std::vector<int> exits;
    for (std::int64_t pass = 1; pass <= count.most.value_or(least); ++pass) {
      leaf_ = first_leaf;
      const int start = point_after(from);
      const int branch = point_after(add(node.body(), start));
      if (pass >= least) exits.push_back(branch);
      if (pass == count.most) {
        pass_leaves(node.separator());
      } else {
        from = add(node.separator(), branch);
        if (!count.most && pass == least) connect(from, start);
      }
    }
    return join(exits);
  }

  TiedLoops tied_;
  int leaf_;
  Network network_;
};

Node mark_route(const Node& node, const std::set<int>& leaves, int& leaf) {
  Marks marks = node.marks();
  std::vector<Node> parts;
  for (const Node& part : node.parts())
    marks.on_route |= parts.emplace_back(mark_route(part, leaves, leaf)).marks().on_route;
  if (parts.empty()) marks.on_route = leaves.contains(leaf++);
  return {node.kind(), std::move(parts), node.span(), marks};
}

}  // namespace

std::optional<Network> network_of(const Node& node, TiedLoops tied, int first_leaf) {
  try {
    return NetworkBuilder(tied, first_leaf).build(node);
  } catch (const TooManyPoints&) {
    return std::nullopt;
  }
}

LocatedError too_many_states(const Rule& rule) {
  return {rule.span, "with its counts and arguments written out, '" + rule.name +
                         "' is past the limit of 3 million states for a grammar"};
}

Node with_route(const Node& graph, const std::set<int>& leaves) {
  int leaf = 0;
  return mark_route(graph, leaves, leaf);
}

}  // namespace ebnf2svg
