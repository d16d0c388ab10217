#include "flow/flow_grammar.h"

#include <algorithm>
#include <deque>
#include <optional>
#include <unordered_set>

#include "flow/patterns.h"
#include "flow/rewrites/recursion.h"
#include "flow/sign_names.h"
#include "grammar/letter_case.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// The terminals whose case counts where that of others does not, or the other way round.
std::optional<std::string> case_note(const Node& root, bool usually_any_case) {
  std::vector<std::string> unusual;
  std::unordered_set<std::string_view> seen;
  for_each_node(root, [&](const Node& node) {
    if (!is_test(node, TestKind::Token)) return;
    const TestBox& test = *node.as<TestBox>();
    if (test.any_case != usually_any_case && has_cased_letters(test.label) && seen.insert(test.label).second)
      unusual.push_back(test.label);
  });
  if (unusual.empty()) return std::nullopt;
  return (usually_any_case ? "case-sensitive: " : "in any case: ") + joined(unusual, ", ");
}

/// In a language such as SQL, a note on each keyword would say nothing.
bool has_mostly_any_case(const Grammar& grammar) {
  if (grammar.pragmas.caseless.empty() && !has_trait(grammar, &NotationTraits::is_generator)) return false;
  std::ptrdiff_t lead = 0;
  for (const Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](const Expression& part) {
      const auto* terminal = part.as<Terminal>();
      if (terminal != nullptr && has_letters(*terminal)) lead += terminal->any_case ? 1 : -1;
    });
  }
  constexpr std::ptrdiff_t least_lead = 10;
  return lead >= least_lead;
}

}  // namespace

FlowGrammar::FlowGrammar(const Grammar& grammar, FlowOptions options)
    : grammar_(grammar),
      options_(std::move(options)),
      roles_(name_roles(grammar)),
      mostly_any_case_(has_mostly_any_case(grammar)) {
  for (const std::string& name : options_.defined_elsewhere) roles_.by_name.emplace(name, NameRole::Category);
  for (const Mention& mention : grammar.pragmas.inlined) {
    if (options_.heeds_inline_pragma) options_.inlined.insert(mention.name);
  }
  rules_.reserve(grammar.rules.size());
  for (const Rule& rule : grammar.rules) {
    rules_[rule.name] = &rule;
    if (options_.simplify && options_.spells_out_signs && !is_token_class(rule) && only_spells_its_terminal(rule))
      terminals_.emplace(rule.name, as_written(rule));
  }
  std::vector<const Rule*> chosen;
  for (const Rule& rule : grammar.rules) {
    if (options_.inlined.contains(rule.name) && can_be_inlined(rule)) chosen.push_back(&rule);
  }
  for (const std::string& name : options_.absorbed) {
    if (find(name) != nullptr && options_.inlined.insert(name).second) chosen.push_back(find(name));
  }
  if (chosen.empty()) return;
  for (const Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](const Expression& expression) {
      if (name_in(expression) != nullptr && *name_in(expression) != rule.name)
        used_by_others_.insert(*name_in(expression));
    });
  }
  written_inliner_ = Inliner(chosen, [&](const Rule& rule) {
    const Node graph = as_written(rule);
    return mentions(graph, rule.name) ? simplified(graph, rule) : graph;
  });
  inliner_ = Inliner(
      chosen, [&](const Rule& rule) { return own_graph(rule); },
      [&](const Node& graph, const Rule& rule) { return simplified(graph, rule); });
}

const Rule* FlowGrammar::find(const std::string& name) const {
  const auto found = rules_.find(name);
  return found == rules_.end() ? nullptr : found->second;
}

bool FlowGrammar::has_figure(const Rule& rule) const {
  if (is_token_class(rule)) return false;
  return inliner_.expansion_of(rule.name) == nullptr || inliner_.is_recursive(rule.name) ||
         !used_by_others_.contains(rule.name);
}

std::unordered_map<const Rule*, const Rule*> FlowGrammar::holders(const std::vector<const Rule*>& figures) const {
  std::unordered_map<const Rule*, const Rule*> holders;
  // Breadth first, so that a rule belongs to the figure that it is nearest to.
  std::deque<std::pair<const Rule*, const Rule*>> open;
  for (const Rule* figure : figures) open.emplace_back(figure, figure);
  for (; !open.empty(); open.pop_front()) {
    for_each_expression(open.front().first->body, [&, holder = open.front().second](const Expression& part) {
      const Rule* used = name_in(part) != nullptr ? find(*name_in(part)) : nullptr;
      if (used != nullptr && is_only_inlined(*used) && holders.emplace(used, holder).second)
        open.emplace_back(used, holder);
    });
  }
  return holders;
}

Node FlowGrammar::simplified(const Node& graph, const Rule& rule) const {
  return options_.simplify ? simplify_rule(graph, rule.name, options_.order) : graph;
}

Node FlowGrammar::own_graph(const Rule& rule) const {
  const auto terminal_for = [&](const std::string& name) {
    return terminals_.contains(name) ? &terminals_.at(name) : nullptr;
  };
  return simplified(terminals_.empty() ? as_written(rule) : with_calls_replaced(as_written(rule), rule, terminal_for),
                    rule);
}

Node FlowGrammar::expanded(const Rule& rule) const {
  const Node* expansion = written_inliner_.expansion_of(rule.name);
  return expansion != nullptr ? *expansion : written_inliner_.expand(as_written(rule), rule);
}

FlowGraph FlowGrammar::graph(const Rule& rule) const {
  const Node* expansion = inliner_.expansion_of(rule.name);
  FlowGraph graph{rule.name, rule.parameter, expansion != nullptr ? *expansion : own_graph(rule), rule.notes};
  if (!options_.inlined.empty()) {
    for_each_expression(rule.body, [&](const Expression& expression) {
      if (name_in(expression) == nullptr || inliner_.expansion_of(*name_in(expression)) == nullptr) return;
      for (const std::string& note : find(*name_in(expression))->notes) {
        if (std::ranges::find(graph.notes, note) == graph.notes.end()) graph.notes.push_back(note);
      }
    });
    graph.root = simplified(expansion != nullptr ? graph.root : inliner_.expand(graph.root, rule), rule);
  }
  if (auto note = case_note(graph.root, mostly_any_case_ || traits_of(rule.notation).ignores_case))
    graph.notes.push_back(std::move(*note));
  return graph;
}

}  // namespace ebnf2svg
