// list = item { "," item } ;  item = a | b ;   →   list = ( a | b ) { "," ( a | b ) } ;
#include "flow/inlining.h"

#include <algorithm>

#include "flow/lower.h"
#include "flow/patterns.h"

namespace ebnf2svg {
namespace {

struct Visit {
  const Rule* rule;
  Node graph;
  std::vector<const Rule*> callees;
};

template <class Visit>
void for_each_callee(const Node& graph, const Visit& visit) {
  for_each_node(graph, [&](const Node& node) {
    if (const auto* box = node.as<CategoryBox>()) visit(box->name);
  });
}

/// The chosen rules with their graphs, each as far as possible after those that it calls.
std::vector<Visit> callees_first(const std::vector<const Rule*>& chosen, const Inliner::GraphOf& graph_of) {
  std::unordered_map<std::string_view, const Rule*> rules;
  for (const Rule* rule : chosen) rules[rule->name] = rule;
  // A chain of rules may be far longer than the call stack is deep.
  std::vector<Visit> stack;
  std::vector<Visit> done;
  std::unordered_set<const Rule*> entered;
  const auto enter = [&](const Rule* rule) {
    if (!entered.insert(rule).second) return;
    Visit& visit = stack.emplace_back(Visit{rule, graph_of(*rule)});
    for_each_callee(visit.graph, [&](const std::string& name) {
      if (rules.contains(name)) visit.callees.push_back(rules.at(name));
    });
  };
  for (const Rule* root : chosen) {
    for (enter(root); !stack.empty();) {
      Visit& top = stack.back();
      if (top.callees.empty()) {
        done.push_back(std::move(top));
        stack.pop_back();
      } else {
        const Rule* callee = top.callees.back();
        top.callees.pop_back();
        enter(callee);
      }
    }
  }
  return done;
}

}  // namespace

Inliner::Inliner(const std::vector<const Rule*>& chosen, const GraphOf& graph_of, const Tidy& tidy) {
  std::vector<Visit> order = callees_first(chosen, graph_of);
  for (const Visit& visit : order) {
    const Node expansion = expand(visit.graph, *visit.rule);
    expansions_.emplace(visit.rule->name, tidy && expansion.identity() != visit.graph.identity()
                                              ? tidy(expansion, *visit.rule)
                                              : expansion);
  }
  // Where tidying has turned a cycle of rules into a loop, the rules on it can now take in the one that closed it.
  std::unordered_set<std::string> closed;
  std::ranges::reverse(order);
  for (const Visit& visit : order) {
    Node& expansion = expansions_.at(visit.rule->name);
    expansion = with_calls_replaced(expansion, *visit.rule, [&](const std::string& name) {
      return closed.contains(name) ? expansion_of(name) : nullptr;
    });
    if (!mentions(expansion, visit.rule->name)) closed.insert(visit.rule->name);
    for_each_callee(expansion, [&](const std::string& name) {
      if (expansions_.contains(name)) recursive_.insert(name);
    });
  }
}

const Node* Inliner::expansion_of(const std::string& name) const {
  const auto found = expansions_.find(name);
  return found == expansions_.end() ? nullptr : &found->second;
}

Node Inliner::expand(const Node& graph, const Rule& rule) const {
  if (expansions_.empty()) return graph;
  return with_calls_replaced(graph, rule, [&](const std::string& name) { return expansion_of(name); });
}

Node with_calls_replaced(const Node& graph, const Rule& rule,
                         const std::function<const Node*(const std::string&)>& replacement) {
  if (const auto* box = graph.as<CategoryBox>()) {
    const Node* expansion = replacement(box->name);
    return expansion != nullptr ? *expansion : graph;
  }
  // Checking while the parts are gathered refuses before a series of huge parts is flattened.
  GraphSize size;
  return map_parts(graph, [&](const Node& part) {
    Node expanded = with_calls_replaced(part, rule, replacement);
    size = {size.boxes + expanded.boxes(), size.forks + expanded.forks(), expanded.depth()};
    enforce_limits(size, rule);
    return expanded;
  });
}

}  // namespace ebnf2svg
