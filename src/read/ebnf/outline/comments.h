#pragma once

#include <string>

#include "read/ebnf/token.h"

namespace ebnf2svg {

/// True for `/* empty */` and its like.
bool says_empty(std::string_view comment);

/// The comments that lie between two offsets.
Tokens comments_between(Tokens comments, std::uint32_t begin, std::uint32_t end);

/// The prose of the last block of `comments`, without delimiters or decoration. Blank lines separate its paragraphs.
/// A comment on the line of the token before it belongs to that token, and is passed over.
std::string comment_prose(Tokens comments, std::string_view text);

}  // namespace ebnf2svg
