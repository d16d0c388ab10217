#pragma once

#include <optional>

#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {

/// `/regular expression/flags`. Where no `/` could separate alternatives, it `may_be_plain`.
std::optional<Match> match_pattern(std::string_view rest, bool may_be_plain);

/// A regular expression without delimiters that fills the rest of its line, and cannot be read as items.
std::optional<Match> match_open_pattern(std::string_view rest);

}  // namespace ebnf2svg
