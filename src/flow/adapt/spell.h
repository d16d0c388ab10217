#pragma once

#include <string>
#include <unordered_map>

#include "grammar/grammar.h"

namespace ebnf2svg {

using Spellings = std::unordered_map<std::string, Terminal>;

/// Makes each rule that the parser sees as another token one more branch of that token.
void join_retyped_tokens(Grammar& grammar);

/// The tokens that can be typed in only one way. With `ignores_bounds`, a PEG's check that a token has ended is no
/// part of it.
Spellings token_spellings(const Grammar& grammar, bool ignores_bounds);

/// Puts each spelling in the place of its name, and drops that name's rule.
void respell(Grammar& grammar, const Spellings& spellings);

}  // namespace ebnf2svg
