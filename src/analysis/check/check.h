#pragma once

#include "analysis/check/finding.h"
#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// The findings that hold for any grammar: undefined, unreachable, duplicate, unproductive, empty-loop and exception.
/// They are about the rules as written, since a rewrite would hide some. Throws LocatedError past a limit.
Findings check_rules(const FlowGrammar& flows);

}  // namespace ebnf2svg
