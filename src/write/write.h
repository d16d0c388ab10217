#pragma once

#include <string>

#include "grammar/diagnostic.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

/// `grammar` with its comments, in a notation that `--strict` reads back to the same language. What the notation cannot
/// say becomes prose, with a warning. Throws LocatedError past a limit.
std::string write_grammar(Grammar grammar, Notation notation, Diagnostics& warnings);

}  // namespace ebnf2svg
