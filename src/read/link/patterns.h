#pragma once

#include "grammar/grammar.h"

namespace ebnf2svg {

/// Gives a `meaning` to each plain regular expression, and each class with escapes, that is drawn as one box; and to
/// prose that only names characters.
void explain_patterns(Grammar& grammar);

}  // namespace ebnf2svg
