#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace ebnf2svg {

/// For each vertex, the vertices that it leads to. No function here recurses, since chains of rules may be very long.
using Edges = std::vector<std::vector<std::size_t>>;

Edges reversed(const Edges& edges);

/// For each vertex, whether a path leads to it from one of `starts`.
std::vector<bool> reachable(const Edges& edges, std::vector<std::size_t> starts);

/// Every vertex, each as far as possible after those that it leads to.
std::vector<std::size_t> post_order(const Edges& edges);

/// For each vertex, whether a path leads from it back to itself.
std::vector<bool> on_cycle(const Edges& edges);

/// Calls `update` on each vertex, and again whenever that of a vertex it leads to returns true.
void until_stable(const Edges& edges, const std::function<bool(std::size_t)>& update);

}  // namespace ebnf2svg
