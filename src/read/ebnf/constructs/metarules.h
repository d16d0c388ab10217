#pragma once

#include "grammar/diagnostic.h"
#include "read/ebnf/parse/rules.h"
#include "read/link/names.h"

namespace ebnf2svg {

/// ISO's annex A. Each rule that holds metanotions with finitely many values becomes one rule for each choice of
/// values. Other metarules stay, as rules to be drawn as written. Throws LocatedError past the limit on rules.
std::vector<Rule> expand_metarules(Definitions definitions, Names& names, Diagnostics& diagnostics);

}  // namespace ebnf2svg
