#pragma once

#include <string>

#include "read/ebnf/token.h"

namespace ebnf2svg {

/// A name token's text, without angle brackets or padding.
std::string name_text(const Token& token, std::string_view text);
/// The name that a run of word tokens spells, with one space for each gap.
std::string name_text(Tokens words, std::string_view text);

}  // namespace ebnf2svg
