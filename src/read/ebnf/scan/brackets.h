#pragma once

#include "read/ebnf/scan/symbols.h"

namespace ebnf2svg {

/// What the `[` here starts, unless it is an option: a class, a constraint, a condition or a list of parameters.
/// As far as it can, it goes by what the brackets hold, and not by the rest of the file.
std::optional<Match> match_bracketed(const ScanState& state);

/// True for JavaCC's `["a"-"z", "_"]`: single quoted characters, and a range among them unless it is `negated`.
bool is_class_of_quoted(std::string_view bracketed, bool negated);

}  // namespace ebnf2svg
