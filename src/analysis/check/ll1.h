#pragma once

#include "analysis/check/finding.h"
#include "flow/flow_grammar.h"
#include "grammar/diagnostic.h"

namespace ebnf2svg {

/// What keeps one token from deciding each branch: left-recursion, shadowed and conflict.
/// `graphs` has the graph of each rule of the grammar, in order. A rule that is checked only in part gets a warning.
Findings check_ll1(const FlowGrammar& flows, const std::vector<FlowGraph>& graphs, Diagnostics& warnings);

}  // namespace ebnf2svg
