#include "analysis/compare/compare.h"

#include <array>
#include <optional>

#include "analysis/compare/changed_ways.h"
#include "analysis/compare/merge.h"
#include "analysis/compare/versions.h"
#include "flow/patterns.h"

namespace ebnf2svg {
namespace {

Node with_removals_renamed(const Node& graph, const Renames& renames) {
  if (graph.marks() == removed_marks) return renamed(graph, renames);
  return map_parts(graph, [&](const Node& part) { return with_removals_renamed(part, renames); });
}

std::size_t marked_leaves(const Node& graph) {
  std::size_t count = 0;
  for_each_node(graph, [&](const Node& node) { count += node.parts().empty() && node.marks() != Marks() ? 1 : 0; });
  return count;
}

struct Versions {
  Node old_graph;
  Node new_graph;
};

Versions comparable(const Node& old_graph, const Node& new_graph, bool heeds_case, const Renames& renames) {
  Versions versions{renamed(old_graph, renames), new_graph};
  if (heeds_case) return versions;
  return {case_as_written(versions.old_graph), case_as_written(versions.new_graph)};
}

}  // namespace

std::string_view change_name(Change change) {
  constexpr std::array<std::string_view, 5> names{"added", "removed", "renamed", "rewritten", "changed"};
  return names.at(static_cast<std::size_t>(change));
}

GrammarComparison::GrammarComparison(const FlowGrammar& old_flows, const FlowGrammar& new_flows, Order order)
    : old_flows_(old_flows),
      new_flows_(new_flows),
      renames_(find_renames(old_flows, new_flows)),
      former_names_(inverse_of(renames_)),
      order_(order),
      heeds_case_(heeds_case(old_flows.grammar(), new_flows.grammar())) {
  for (const Rule& rule : new_flows.grammar().rules) {
    if (rule.predefined) continue;
    const auto former = former_names_.find(rule.name);
    const Rule* old_rule = old_flows.find(former == former_names_.end() ? rule.name : former->second);
    if (old_rule == nullptr || old_rule->predefined) {
      if (!new_flows.is_only_inlined(rule)) differences_.push_back({Change::Added, nullptr, &rule});
    } else if (auto difference = compare(*old_rule, rule)) {
      differences_.push_back(std::move(*difference));
    }
  }
  for (const Rule& rule : old_flows.grammar().rules) {
    const Rule* new_rule = new_flows.find(rule.name);
    const bool gone = (new_rule == nullptr || new_rule->predefined) && !renames_.contains(rule.name);
    if (gone && !rule.predefined && !old_flows.is_only_inlined(rule)) differences_.push_back({Change::Removed, &rule});
  }
}

std::optional<RuleDifference> GrammarComparison::compare(const Rule& old_rule, const Rule& new_rule) const {
  RuleDifference difference{Change::Renamed, &old_rule, &new_rule};
  const bool same_name = old_rule.name == new_rule.name;
  const Versions written =
      comparable(old_flows_.expanded(old_rule), new_flows_.expanded(new_rule), heeds_case_, renames_);
  if (same_name && written.old_graph == written.new_graph) return std::nullopt;

  const auto as_drawn = [&] {
    return comparable(old_flows_.graph(old_rule).root, new_flows_.graph(new_rule).root, heeds_case_, renames_);
  };
  const ComparisonRules rules{order_, heeds_case_};
  difference.language = compare_languages(written.old_graph, written.new_graph, rules);
  const bool recursive = mentions(written.old_graph, new_rule.name) || mentions(written.new_graph, new_rule.name);
  if (!difference.language.equivalent && recursive) {
    // Recursion and a loop are different automata until the one has been turned into the other.
    const Versions drawn = as_drawn();
    difference.language = compare_languages(drawn.old_graph, drawn.new_graph, rules);
  }
  // The automata know nothing of what a PEG never tries again, so only the rewrites can prove two rules the same.
  if (order_ == Order::FirstMatch && difference.language.equivalent) {
    const Versions drawn = as_drawn();
    if (drawn.old_graph != drawn.new_graph) difference.language = {.reordered = true};
  }
  if (same_name) difference.change = difference.language.equivalent ? Change::Rewritten : Change::Changed;
  return difference;
}

FlowGraph GrammarComparison::merged_graph(const RuleDifference& difference) const {
  FlowGraph graph = (difference.new_rule != nullptr ? new_flows_ : old_flows_).graph(difference.rule());
  if (!difference.is_in_both()) {
    graph.root = marked(graph.root, difference.old_rule == nullptr ? added_marks : removed_marks);
    return graph;
  }
  const Order order = new_flows_.options().order;
  const Versions drawn = comparable(old_flows_.graph(*difference.old_rule).root, graph.root, heeds_case_, renames_);
  const Versions written = comparable(old_flows_.expanded(*difference.old_rule),
                                      new_flows_.expanded(*difference.new_rule), heeds_case_, renames_);
  const Merged simple = merge(drawn.old_graph, drawn.new_graph, order);
  // A small edit can make the two versions simplify differently, and then they align better as written.
  const Merged literal = merge(written.old_graph, written.new_graph, order);
  const bool is_literal = marked_leaves(literal.graph) < marked_leaves(simple.graph);
  const auto tidy = [&](const Node& merged) {
    return new_flows_.options().simplify ? with_plain_parts_simplified(merged, order) : merged;
  };
  graph.root = with_removals_renamed(is_literal ? tidy(literal.graph) : simple.graph, former_names_);
  for (const ChangedWay& way : changed_ways(graph.root)) {
    if (way.needs_note) graph.notes.push_back(way.words + " " + way.part);
  }
  if (difference.change == Change::Renamed) graph.notes.push_back("renamed from " + difference.old_rule->name);
  if (difference.change == Change::Rewritten && difference.effect.kind() == EffectKind::Same)
    graph.notes.emplace_back("rewritten: it accepts the same sequences as before");
  return graph;
}

}  // namespace ebnf2svg
