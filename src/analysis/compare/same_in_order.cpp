#include "analysis/compare/same_in_order.h"

#include "analysis/compare/equivalence.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

FlowGrammar with_helpers_inlined(const VersionPair& versions, VersionSide side) {
  FlowOptions options = versions.flows(side).options();
  for (const Rule& rule : versions.flows(side).grammar().rules) {
    if (versions.partner_of(&rule) == nullptr) options.inlined.insert(rule.name);
  }
  return {versions.flows(side).grammar(), std::move(options)};
}

}  // namespace

std::set<const Rule*> same_in_order(const VersionPair& versions, const Renames& renames, Order order) {
  const FlowGrammar old_flows = with_helpers_inlined(versions, 0);
  const FlowGrammar new_flows = with_helpers_inlined(versions, 1);
  const Grammar& grammar = old_flows.grammar();
  const std::set<std::string> new_names = all_names(new_flows.grammar());
  const auto differs = [&](const Rule& rule) {
    const Rule* partner = versions.partner_of(&rule);
    // A look-ahead may still name it.
    if (partner == nullptr) return new_names.contains(rule.name);
    const Node old_graph = renamed(old_flows.graph(rule).root, renames);
    const Node new_graph = new_flows.graph(*partner).root;
    const bool is_same = old_graph == new_graph || (order == Order::Significant &&
                                                    compare_languages(old_graph, new_graph, {order, true}).equivalent);
    return !is_same || partner->kind != rule.kind;
  };
  std::vector<std::size_t> different;
  for (const Rule& rule : grammar.rules) {
    bool names_new_rule = false;
    for_each_expression(rule.body, [&](const Expression& part) {
      names_new_rule |= name_in(part) != nullptr && old_flows.find(*name_in(part)) == nullptr &&
                        new_flows.find(*name_in(part)) != nullptr;
    });
    if (names_new_rule || differs(rule)) different.push_back(index_in(grammar, rule));
  }
  const std::vector<bool> is_affected = reachable(reversed(rule_uses(grammar)), different);
  std::set<const Rule*> same;
  for (const Rule& rule : grammar.rules) {
    if (!is_affected[index_in(grammar, rule)] && grammar.pragmas.synonyms == new_flows.grammar().pragmas.synonyms)
      same.insert(&rule);
  }
  return same;
}

}  // namespace ebnf2svg
