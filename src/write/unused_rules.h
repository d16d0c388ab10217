#pragma once

#include "grammar/grammar.h"

namespace ebnf2svg {

/// For checkers that want every rule but the first to be used. The start rule goes first, and ends with `0( a / b )`
/// for the rules that nothing uses: that names them, and matches nothing.
void use_every_rule(Grammar& grammar);

}  // namespace ebnf2svg
