#pragma once

#include <set>
#include <string>

#include "grammar/commentary.h"
#include "grammar/grammar.h"
#include "grammar/source.h"

namespace ebnf2svg {

/// What the author wrote in and around the rules of `grammar`, which must be as it was read. A section of a grammar
/// file is left out if none of its rules is among the `shown`. Without `keeps_text`, no rule is given as it was
/// written.
Commentary read_commentary(const Grammar& grammar, const Sources& sources, const std::set<std::string>& shown,
                           bool keeps_text);

}  // namespace ebnf2svg
