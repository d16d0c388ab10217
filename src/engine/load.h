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

}  // namespace ebnf2svg
