#pragma once

#include "grammar/grammar.h"

namespace ebnf2svg {

/// Puts a rule for each argument in the place of each rule that has a parameter, with its side conditions decided.
/// Throws LocatedError if a rule is called with ever more arguments.
void instantiate_parameters(Grammar& grammar);

}  // namespace ebnf2svg
