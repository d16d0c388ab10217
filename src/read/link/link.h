#pragma once

#include "grammar/diagnostic.h"
#include "grammar/grammar.h"
#include "read/link/names.h"

namespace ebnf2svg {

/// Makes one grammar of the definitions from all files: a name's rules become its alternatives, ABNF's core rules
/// are added where they are used, and the names in pragmas are matched with rules.
Grammar link_definitions(std::vector<Rule> definitions, Pragmas pragmas, const Names& names, bool strict,
                         Diagnostics& diagnostics);

}  // namespace ebnf2svg
