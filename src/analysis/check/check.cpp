#include "analysis/check/check.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <unordered_set>

#include "flow/patterns.h"
#include "flow/raise.h"
#include "grammar/spelling.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

class RuleChecker {
 public:
  explicit RuleChecker(const FlowGrammar& flows)
      : flows_(flows), rules_(flows.grammar().rules), uses_(rule_uses(flows.grammar())) {
    for (const Rule& rule : rules_) graphs_.push_back(flows.as_written(rule));
  }

  Findings check() && {
    find_undefined();
    find_unreachable();
    find_duplicates();
    find_unproductive();
    find_empty_loops();
    find_recursive_exceptions();
    return std::move(findings_);
  }

 private:
  void add(std::string_view id, std::size_t rule, Span span, std::string message) {
    findings_.push_back({id, rules_[rule].name, span, std::move(message)});
  }

  std::optional<std::size_t> callee_of(const Node& node) const {
    const Rule* rule = flows_.callee_of(node);
    return rule != nullptr ? std::optional(index_in(flows_.grammar(), *rule)) : std::nullopt;
  }

  template <class Visit>
  void for_each_region(const Visit& visit) const {
    for (std::size_t rule = 0; rule < rules_.size(); ++rule)
      for_each_node(graphs_[rule], [&](const Node& node) { visit(rule, node); });
  }

  void find_undefined() {
    std::unordered_set<std::string_view> seen;
    std::vector<std::pair<std::size_t, const Node*>> undefined;
    for_each_region([&](std::size_t rule, const Node& node) {
      if (node.is<CategoryBox>() && !callee_of(node) && seen.insert(node.as<CategoryBox>()->name).second)
        undefined.emplace_back(rule, &node);
    });
    std::vector<std::string_view> names;
    for (const Rule& rule : rules_) names.push_back(rule.name);
    for (const Mention& token : flows_.grammar().pragmas.tokens) names.push_back(token.name);
    constexpr std::size_t most_direct_comparisons = 16;
    const auto index = undefined.size() > most_direct_comparisons ? std::optional(SpellingIndex(names)) : std::nullopt;
    for (const auto& [rule, node] : undefined) {
      const std::string& name = node->as<CategoryBox>()->name;
      add("undefined", rule, node->span(),
          fmt::format("'{}' is not defined{}", name, did_you_mean(name, index ? index->near(name) : names)));
    }
  }

  void find_unreachable() {
    const std::vector<std::size_t> starts = start_rules(flows_.grammar(), uses_);
    std::vector<std::size_t> entries = starts;
    for (const Rule& rule : rules_) {
      if (rule.is_entry || rule.kind == RuleKind::Recovery) entries.push_back(index_in(flows_.grammar(), rule));
    }
    const std::vector<bool> reached = reachable(uses_, entries);
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      if (reached[rule] || rules_[rule].predefined) continue;
      const std::string from = starts.size() == 1 ? "'" + rules_[starts[0]].name + "'" : "any start rule";
      add("unreachable", rule, rules_[rule].span,
          fmt::format("'{}' cannot be reached from {}", rules_[rule].name, from));
    }
  }

  void find_duplicates() {
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      for (const Span span : rules_[rule].later_definitions)
        add("duplicate", rule, span, fmt::format("'{}' is defined more than once", rules_[rule].name));
    }
    for_each_region([&](std::size_t rule, const Node& node) {
      if (!node.is<Choice>()) return;
      std::unordered_set<Node, NodeHash> seen;
      for (const Node& way : node.parts()) {
        if (way.boxes() > 0 && !seen.insert(way).second)
          add("duplicate", rule, way.span(),
              fmt::format("the alternative {} is listed twice", abridged(describe(way), most_quoted_characters)));
      }
    });
  }

  /// True if some route through `node` passes only boxes that are `passable`.
  template <class Passable>
  static bool has_route(const Node& node, const Passable& passable) {
    const auto inner = [&](const Node& part) { return has_route(part, passable); };
    if (node.is_box() || node.is<Exclusion>()) return passable(node);
    if (node.is<Series>()) return std::ranges::all_of(node.parts(), inner);
    return node.is<Choice>() ? std::ranges::any_of(node.parts(), inner) : inner(node.body());
  }

  /// Sets `holds` for each rule of which `test` is true, given what it says so far of the others.
  template <class Test>
  void find_rules_where(std::vector<bool>& holds, const Test& test) const {
    holds.assign(rules_.size(), false);
    until_stable(uses_, [&](std::size_t rule) { return !holds[rule] && (holds[rule] = test(graphs_[rule])); });
  }

  bool is_productive(const Node& node) const {
    return has_route(node, [&](const Node& box) {
      const auto callee = callee_of(box);
      return box.is<Exclusion>() ? is_productive(box.body()) : !callee || productive_[*callee];
    });
  }

  bool is_nullable(const Node& node) const {
    return has_route(node, [&](const Node& box) {
      const auto callee = callee_of(box);
      if (box.is<Exclusion>()) return is_nullable(box.body()) && !box.excluded().skippable();
      return callee ? nullable_[*callee] : is_test(box, TestKind::Condition);
    });
  }

  void find_unproductive() {
    find_rules_where(productive_, [&](const Node& graph) { return is_productive(graph); });
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      if (!productive_[rule])
        add("unproductive", rule, rules_[rule].span,
            fmt::format("'{}' derives nothing: every route through it recurses without end", rules_[rule].name));
    }
  }

  void find_empty_loops() {
    find_rules_where(nullable_, [&](const Node& graph) { return is_nullable(graph); });
    for_each_region([&](std::size_t rule, const Node& node) {
      if (node.is<Loop>() && !node.as<Loop>()->count.most && is_nullable(node.body())) {
        add("empty-loop", rule, node.span(), "this loop can go round without matching a token");
      }
    });
  }

  /// ISO/IEC 14977, 4.7: what is excluded must be expressible without names, so it cannot involve recursion.
  void find_recursive_exceptions() {
    const std::vector<bool> cyclic = on_cycle(uses_);
    std::vector<std::size_t> recursive;
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      if (cyclic[rule]) recursive.push_back(rule);
    }
    const std::vector<bool> leads_to_recursion = reachable(reversed(uses_), recursive);
    std::set<Span> reported;
    for_each_region([&](std::size_t rule, const Node& node) {
      if (!node.is<Exclusion>() || !traits_of(rules_[rule].notation).has_iso_exceptions) return;
      for_each_node(node.excluded(), [&](const Node& box) {
        const auto callee = callee_of(box);
        if (!callee || !leads_to_recursion[*callee] || !reported.insert(box.span()).second) return;
        add("exception", rule, box.span(),
            fmt::format("'{}' {}, so it may not stand in an exception", rules_[*callee].name,
                        cyclic[*callee] ? "is recursive" : "uses a recursive rule"));
      });
    });
  }

  const FlowGrammar& flows_;
  const std::vector<Rule>& rules_;
  Edges uses_;
  std::vector<Node> graphs_;
  std::vector<bool> productive_;
  std::vector<bool> nullable_;
  Findings findings_;
};

}  // namespace

Findings check_rules(const FlowGrammar& flows) {
  return RuleChecker(flows).check();
}

}  // namespace ebnf2svg
