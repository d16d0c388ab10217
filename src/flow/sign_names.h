#pragma once

#include "grammar/grammar.h"

namespace ebnf2svg {

/// True if `rule` is one terminal, and its name says no more than that does: `comma`, `left_paren`, or `CAST_KEYWORD`.
bool only_spells_its_terminal(const Rule& rule);

}  // namespace ebnf2svg
