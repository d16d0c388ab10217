#pragma once

#include "analysis/check/finding.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

/// The branches of a PEG that can never be taken, because an earlier one matches wherever they would.
/// Each finding is certain, but not every such branch is found.
Findings check_ordered_choices(const Grammar& grammar);

}  // namespace ebnf2svg
