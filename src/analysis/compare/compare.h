#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "analysis/compare/effect.h"
#include "analysis/compare/equivalence.h"
#include "analysis/compare/renames.h"

namespace ebnf2svg {

enum class Change { Added, Removed, Renamed, Rewritten, Changed };

std::string_view change_name(Change change);

struct RuleDifference {
  Change change = Change::Changed;
  const Rule* old_rule = nullptr;
  const Rule* new_rule = nullptr;
  LanguageDifference language;  ///< Of the two bodies alone, with each name as a symbol.
  Effect effect;

  const Rule& rule() const { return new_rule != nullptr ? *new_rule : *old_rule; }
  bool is_in_both() const { return old_rule != nullptr && new_rule != nullptr; }
};

/// Two versions of a grammar, compared rule by rule. Both must outlive it. Its methods throw LocatedError past a limit.
class GrammarComparison {
 public:
  /// Where `order` is significant, trying the same branches in another order is a change.
  GrammarComparison(const FlowGrammar& old_flows, const FlowGrammar& new_flows, Order order);

  /// The rules that differ, in the new grammar's order and then the removed ones.
  const std::vector<RuleDifference>& differences() const { return differences_; }

  const Renames& renames() const { return renames_; }

  /// Both versions of a rule in one graph, with what was added and removed marked.
  FlowGraph merged_graph(const RuleDifference& difference) const;

 private:
  std::optional<RuleDifference> compare(const Rule& old_rule, const Rule& new_rule) const;

  const FlowGrammar& old_flows_;
  const FlowGrammar& new_flows_;
  Renames renames_;
  Renames former_names_;
  Order order_;
  bool heeds_case_;
  std::vector<RuleDifference> differences_;
};

}  // namespace ebnf2svg
