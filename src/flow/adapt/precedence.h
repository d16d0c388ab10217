#pragma once

#include "grammar/grammar.h"

namespace ebnf2svg {

/// Adds a note to each rule whose operators have a precedence, with their order where that is short.
void note_precedence(Grammar& grammar);

/// Gives each such rule a parameter and side conditions instead, as Richards does. The language stays the same.
void fold_precedence(Grammar& grammar);

}  // namespace ebnf2svg
