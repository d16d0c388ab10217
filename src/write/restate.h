#pragma once

#include "grammar/diagnostic.h"
#include "grammar/grammar.h"
#include "write/target.h"

namespace ebnf2svg {

/// The same grammar with only the names and forms that `target` has. It adds rules for prose that needs them, and
/// pragmas for what it has no other way to say.
Grammar restate(Grammar grammar, const Target& target, Diagnostics& warnings);

}  // namespace ebnf2svg
