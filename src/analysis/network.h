#pragma once

#include <optional>
#include <set>
#include <vector>

#include "flow/node.h"
#include "grammar/diagnostic.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

/// A box, a branch or join point, or a stretch of bare track.
struct NetworkPoint {
  /// The box, exclusion or bare track that this point is; nothing for a branch or join point.
  const Node* node = nullptr;
  /// The node's place among the leaves of the whole graph, in the order of `for_each_node`.
  int leaf = 0;
  /// The ways out, left branch first. Only the exit has none.
  std::vector<int> next;
};

/// A flow graph without its nesting, for walking. It points into the graph, which must outlive it.
struct Network {
  static constexpr int entry = 0;
  std::vector<NetworkPoint> points;
};

/// What to do with a loop whose count is tied to another's, which no finite network can express.
enum class TiedLoops { AsOnePoint, WithinTheirBounds };

/// Counts are unrolled; nothing is returned if that passes the limit on automaton states.
/// `first_leaf` is the number of the first leaf of `node`, where that is part of a larger graph.
std::optional<Network> network_of(const Node& node, TiedLoops tied, int first_leaf = 0);

/// For the `rule` whose network takes a grammar past the limit on states.
LocatedError too_many_states(const Rule& rule);

/// `graph` with the given leaves, and the regions that hold them, marked as on the route.
Node with_route(const Node& graph, const std::set<int>& leaves);

}  // namespace ebnf2svg
