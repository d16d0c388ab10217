#pragma once

#include <string>

#include "analysis/parse/trace.h"

namespace ebnf2svg {

/// The rule that `call` names: `Prog`, `E(0)` or, as its box reads, `E0`. If that is empty, the grammar's start rule.
TraceRequest start_named(const std::string& call, const FlowGrammar& flows);

}  // namespace ebnf2svg
