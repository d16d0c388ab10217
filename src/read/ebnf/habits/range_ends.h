#pragma once

#include "read/ebnf/file_context.h"

namespace ebnf2svg {

/// True for two codes, or for two characters or numbers, with or without quotes, that have others between them.
bool are_range_ends(const Token& first, const Token& last, const FileContext& file);

}  // namespace ebnf2svg
