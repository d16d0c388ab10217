#pragma once

#include "read/ebnf/file_context.h"

namespace ebnf2svg {

/// True if each token is one character, with or without quotes, and the two may be the ends of a range.
bool are_range_ends(const Token& first, const Token& last, const FileContext& file);

}  // namespace ebnf2svg
