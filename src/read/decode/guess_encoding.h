#pragma once

#include <string>

namespace ebnf2svg {

/// The likeliest legacy encoding of text that is not UTF-8, by a name that iconv knows.
std::string guessed_encoding(std::string_view bytes);

}  // namespace ebnf2svg
