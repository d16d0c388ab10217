#pragma once

#include "grammar/grammar.h"

namespace ebnf2svg {

/// Folds each ladder of binary operator rules into one rule with a parameter and side conditions, as Richards does by
/// hand. References to the old rules become calls, and a note on the new rule maps the calls to the old names.
Grammar compact(Grammar grammar);

}  // namespace ebnf2svg
