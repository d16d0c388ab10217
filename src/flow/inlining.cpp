// list = item { "," item } ;  item = a | b ;   →   list = ( a | b ) { "," ( a | b ) } ;

#include "flow/inlining.h"

#include "flow/lower.h"

namespace ebnf2svg {
namespace {

struct Visit {
  const Rule* rule;
  Node graph;
  std::vector<const Rule*> callees;
};

}  // namespace

Inliner::Inliner(const std::vector<const Rule*>& chosen, const std::function<Node(const Rule&)>& graph_of) {
  std::unordered_map<std::string_view, const Rule*> rules;
  for (const Rule* rule : chosen) rules[rule->name] = rule;
  // A chain of rules may be far longer than the call stack is deep.
  std::vector<Visit> stack;
  std::unordered_set<const Rule*> entered;
  const auto enter = [&](const Rule* rule) {
    if (!entered.insert(rule).second) {
      if (!expansions_.contains(rule->name)) recursive_.insert(rule->name);
      return;
    }
    Visit& visit = stack.emplace_back(Visit{rule, graph_of(*rule)});
    for_each_node(visit.graph, [&](const Node& node) {
      const auto callee = node.is<CategoryBox>() ? rules.find(node.as<CategoryBox>()->name) : rules.end();
      if (callee != rules.end()) visit.callees.push_back(callee->second);
    });
  };
  for (const Rule* root : chosen) {
    for (enter(root); !stack.empty();) {
      Visit& top = stack.back();
      if (top.callees.empty()) {
        expansions_.emplace(top.rule->name, expand(top.graph, *top.rule));
        stack.pop_back();
      } else {
        const Rule* callee = top.callees.back();
        top.callees.pop_back();
        enter(callee);
      }
    }
  }
}

const Node* Inliner::expansion_of(const std::string& name) const {
  const auto found = expansions_.find(name);
  return found == expansions_.end() ? nullptr : &found->second;
}

Node Inliner::expand(const Node& graph, const Rule& rule) const {
  if (expansions_.empty()) return graph;
  if (const auto* box = graph.as<CategoryBox>()) {
    const Node* expansion = expansion_of(box->name);
    return expansion != nullptr ? *expansion : graph;
  }
  // Checking while the parts are gathered refuses before a series of huge parts is flattened.
  GraphSize size;
  return map_parts(graph, [&](const Node& part) {
    Node expanded = expand(part, rule);
    size = {size.boxes + expanded.boxes(), size.forks + expanded.forks(), expanded.depth()};
    enforce_limits(size, rule);
    return expanded;
  });
}

}  // namespace ebnf2svg
