#pragma once

#include <string>
#include <vector>

#include "analysis/compare/compare.h"
#include "grammar/limits.h"

namespace ebnf2svg {

/// What a change does to a whole grammar.
struct GrammarEffect {
  Effect effect;
  std::vector<std::string> starts;  ///< The rules that it is of.
  /// True if that is proved of the start, and of each other rule that both versions have and nothing uses.
  bool entries_lose_nothing = false;
  std::string obstacle;  ///< Why nothing can be proved, if there is such a reason.
  std::vector<std::string> newly_undefined;
  std::vector<std::string> broken_references;  ///< Which are taken to match nothing.
};

/// How many steps each round of the search may take.
struct EffectLimits {
  std::int64_t proof_steps = limits::proof_steps;
  std::int64_t example_steps = limits::example_steps;
};

/// Gives each of the `differences` its effect. With an `obstacle`, there are examples but no proofs.
GrammarEffect find_effects(const FlowGrammar& old_flows, const FlowGrammar& new_flows, const Renames& renames,
                           Order order, const std::string& obstacle, EffectLimits limits,
                           std::vector<RuleDifference>& differences);

}  // namespace ebnf2svg
