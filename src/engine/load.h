#pragma once

#include <set>

#include "engine/job.h"
#include "engine/order.h"

namespace ebnf2svg {

/// A grammar that is ready for a command.
struct LoadedGrammar {
  std::shared_ptr<const Grammar> grammar;
  std::unique_ptr<const FlowGrammar> flows;
  Style style;
  Ordering ordering;
};

/// Reads the inputs, adapts them for readers, and settles the style.
LoadedGrammar load_grammar(const std::vector<Input>& inputs, Purpose purpose, Job& job);
/// The same in two steps. With `--condense`, the `kept` rules get figures too.
Grammar read_inputs(const std::vector<Input>& inputs, Job& job);
LoadedGrammar load_read_grammar(Grammar read, Purpose purpose, Job& job, const std::set<std::string>& kept = {});
/// The same for two versions, which get one style and treat their names alike.
std::pair<LoadedGrammar, LoadedGrammar> load_versions(const std::vector<Input>& old_inputs,
                                                      const std::vector<Input>& new_inputs, Job& job);

/// The rules that get figures, each with its graph. Those past a limit are reported and left out.
struct Selection {
  std::vector<const Rule*> rules;
  std::vector<FlowGraph> graphs;
};

Selection select_rules(const FlowGrammar& flows, Job& job);

/// The rules whose figures `--condense` has done away with. None if only some rules are drawn.
std::vector<std::string> retired_rules(const FlowGrammar& flows, const Options& options);

}  // namespace ebnf2svg
