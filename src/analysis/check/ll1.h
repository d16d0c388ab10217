#pragma once

#include "analysis/check/finding.h"
#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// What keeps one token from deciding each branch: left-recursion, shadowed and conflict.
/// `graphs` has the graph of each rule of the grammar, in order.
Findings check_ll1(const FlowGrammar& flows, const std::vector<FlowGraph>& graphs);

}  // namespace ebnf2svg
