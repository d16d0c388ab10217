#include "flow/condense/drafts.h"

#include "grammar/dependencies.h"

namespace ebnf2svg {

void Drafts::set_graph(std::size_t rule, std::optional<Node> graph, std::optional<FigureSize> size) {
  for (const std::size_t callee : callees_of(rule)) {
    drafts_[callee].users.erase(rule);
    --drafts_[callee].uses;
  }
  drafts_[rule].graph = std::move(graph);
  drafts_[rule].size = size;
  for (const std::size_t callee : callees_of(rule)) {
    ++drafts_[callee].users[rule];
    ++drafts_[callee].uses;
  }
}

std::optional<std::size_t> Drafts::callee_of(const Node& node) const {
  const auto found = node.is<CategoryBox>() ? places_.find(node.as<CategoryBox>()->name) : places_.end();
  return found == places_.end() ? std::nullopt : std::optional(found->second);
}

RuleList Drafts::callees_of(std::size_t rule) const {
  RuleList callees;
  for_each_node(drafts_[rule].graph.value_or(Node()), [&](const Node& node) {
    if (const auto callee = callee_of(node)) callees.push_back(*callee);
  });
  return callees;
}

RuleList Drafts::users_of(std::size_t rule) const {
  RuleList users;
  for (const auto& [user, boxes] : drafts_[rule].users) users.push_back(user);
  return users;
}

RuleList Drafts::callees_first(const RuleList& starts) const {
  Edges uses{starts};
  for (std::size_t rule = 0; rule < drafts_.size(); ++rule) uses.push_back(callees_of(rule));
  for (RuleList& callees : uses) {
    for (std::size_t& callee : callees) ++callee;
  }
  RuleList order;
  for (const std::size_t vertex : post_order(uses)) {
    if (vertex > 0) order.push_back(vertex - 1);
  }
  return order;
}

}  // namespace ebnf2svg
