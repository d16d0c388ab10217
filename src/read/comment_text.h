#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

/// The words of a comment, line by line, without the stars and rules that frame them. `content` has no delimiters.
std::string comment_text(std::string_view content);

}  // namespace ebnf2svg
