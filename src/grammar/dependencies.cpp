#include "grammar/dependencies.h"

#include <algorithm>
#include <deque>

namespace ebnf2svg {
namespace {

/// Marks what `pending` leads to and is not yet `seen`, and returns those vertices.
std::vector<std::size_t> flood(const Edges& edges, std::vector<std::size_t> pending, std::vector<bool>& seen) {
  std::vector<std::size_t> found;
  while (!pending.empty()) {
    const std::size_t vertex = pending.back();
    pending.pop_back();
    if (seen[vertex]) continue;
    seen[vertex] = true;
    found.push_back(vertex);
    pending.insert(pending.end(), edges[vertex].begin(), edges[vertex].end());
  }
  return found;
}

}  // namespace

Edges reversed(const Edges& edges) {
  Edges back(edges.size());
  for (std::size_t from = 0; from < edges.size(); ++from) {
    for (const std::size_t to : edges[from]) back[to].push_back(from);
  }
  return back;
}

std::vector<bool> reachable(const Edges& edges, std::vector<std::size_t> starts) {
  std::vector<bool> seen(edges.size());
  flood(edges, std::move(starts), seen);
  return seen;
}

std::vector<std::size_t> post_order(const Edges& edges) {
  std::vector<std::size_t> order;
  std::vector<bool> entered(edges.size());
  std::vector<std::pair<std::size_t, std::size_t>> stack;
  const auto enter = [&](std::size_t vertex) {
    if (!entered[vertex]) stack.emplace_back(vertex, 0);
    entered[vertex] = true;
  };
  for (std::size_t root = 0; root < edges.size(); ++root) {
    for (enter(root); !stack.empty();) {
      auto& [vertex, followed] = stack.back();
      if (followed < edges[vertex].size()) {
        enter(edges[vertex][followed++]);
      } else {
        order.push_back(vertex);
        stack.pop_back();
      }
    }
  }
  return order;
}

std::vector<bool> on_cycle(const Edges& edges) {
  // Kosaraju: flooding backwards in reverse post-order finds one strongly connected component at a time.
  const Edges back = reversed(edges);
  std::vector<std::size_t> order = post_order(edges);
  std::vector<bool> seen(edges.size());
  std::vector<bool> cyclic(edges.size());
  std::ranges::reverse(order);
  for (const std::size_t root : order) {
    const std::vector<std::size_t> component = flood(back, {root}, seen);
    for (const std::size_t vertex : component)
      cyclic[vertex] = component.size() > 1 || std::ranges::count(edges[vertex], vertex) > 0;
  }
  return cyclic;
}

void until_stable(const Edges& edges, const std::function<bool(std::size_t)>& update) {
  const Edges dependants = reversed(edges);
  const std::vector<std::size_t> order = post_order(edges);
  std::deque<std::size_t> queue(order.begin(), order.end());
  std::vector<bool> queued(edges.size(), true);
  for (; !queue.empty(); queue.pop_front()) {
    const std::size_t vertex = queue.front();
    queued[vertex] = false;
    if (!update(vertex)) continue;
    for (const std::size_t dependant : dependants[vertex]) {
      if (!queued[dependant]) queue.push_back(dependant);
      queued[dependant] = true;
    }
  }
}

}  // namespace ebnf2svg
