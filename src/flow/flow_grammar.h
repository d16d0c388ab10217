#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "flow/inlining.h"
#include "flow/lower.h"
#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {

/// One rule as it is drawn, checked, traced and compared.
struct FlowGraph {
  std::string name;
  std::string parameter;
  Node root;
  std::vector<std::string> notes;
};

struct FlowOptions {
  bool simplify = true;
  Order order = Order::Free;
  std::set<std::string> inlined;      ///< Beside those that the grammar's pragmas name.
  std::vector<std::string> absorbed;  ///< Those that `--condense` inlines, callers first.
  bool heeds_inline_pragma = true;    ///< A word must stay a rule, to be matched as one.
  bool spells_out_signs = false;      ///< A name such as `comma` is drawn as its terminal.
  /// Names in capitals that are rules in another version of the grammar, and so must not be taken for keywords.
  std::set<std::string> defined_elsewhere;
};

/// The flow graphs of a grammar, which must outlive it. Safe to share between threads.
class FlowGrammar {
 public:
  /// Throws LocatedError if inlining passes a limit.
  FlowGrammar(const Grammar& grammar, FlowOptions options);

  const Grammar& grammar() const { return grammar_; }
  const FlowOptions& options() const { return options_; }
  const Rule* find(const std::string& name) const;
  /// Nothing unless `node` is a category box whose name has a rule.
  const Rule* callee_of(const Node& node) const {
    return node.is<CategoryBox>() ? find(node.as<CategoryBox>()->name) : nullptr;
  }
  bool is_token_class(const Rule& rule) const { return roles_.by_name.at(rule.name) != NameRole::Category; }
  /// False for token classes, and for rules that are drawn inside their users.
  bool has_figure(const Rule& rule) const;
  bool is_only_inlined(const Rule& rule) const { return !has_figure(rule) && !is_token_class(rule); }

  /// True if, moreover, `expanded` leaves no box for it.
  bool is_seen_only_in_users(const Rule& rule) const {
    return is_only_inlined(rule) && !written_inliner_.is_recursive(rule.name);
  }
  bool is_spelt_out(const Rule& rule) const { return terminals_.contains(rule.name); }

  /// For each rule that is only inlined, the first of `figures` in which it is drawn.
  std::unordered_map<const Rule*, const Rule*> holders(const std::vector<const Rule*>& figures) const;

  /// `graph` is of `rule`.
  Node simplified(const Node& graph, const Rule& rule) const;

  /// These throw LocatedError past a limit.
  FlowGraph graph(const Rule& rule) const;
  Node as_written(const Rule& rule) const { return lower(rule, roles_); }
  /// As written, but with the inlined rules in place.
  Node expanded(const Rule& rule) const;

 private:
  /// Simplified, but with no rule inlined.
  Node own_graph(const Rule& rule) const;

  const Grammar& grammar_;
  FlowOptions options_;
  NameRoles roles_;
  bool mostly_any_case_;
  std::unordered_map<std::string_view, const Rule*> rules_;
  std::unordered_set<std::string_view> used_by_others_;
  std::unordered_map<std::string, Node> terminals_;
  Inliner written_inliner_;
  Inliner inliner_;  ///< Of the graphs as they are drawn.
};

}  // namespace ebnf2svg
