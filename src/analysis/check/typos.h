#pragma once

#include "grammar/diagnostic.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

/// Warnings about the names without a rule that are likely to spoil a figure: each that is a typo away from a rule, and
/// one hint where many look like keywords.
Diagnostics warn_of_undefined(const Grammar& grammar);

}  // namespace ebnf2svg
