#pragma once

#include "grammar/grammar.h"
#include "read/link/names.h"

namespace ebnf2svg {

/// Adds, as token classes, the core rules of RFC 5234 that ABNF rules use without defining them.
void add_core_rules(Grammar& grammar, const Names& names);

}  // namespace ebnf2svg
