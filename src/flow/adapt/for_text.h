#pragma once

#include "grammar/grammar.h"

namespace ebnf2svg {

/// The grammar as a parser of text needs it. Patterns become what they mean. Where keywords are quoted, a name in
/// capitals that has no rule is a class of tokens and no keyword.
Grammar for_text(Grammar grammar);

}  // namespace ebnf2svg
