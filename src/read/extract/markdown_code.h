#pragma once

#include <string_view>
#include <vector>

#include "grammar/code_lines.h"

namespace ebnf2svg {

/// The code blocks that hold any text, in order. The `lines` have no line ends.
std::vector<CodeLines> markdown_code_lines(const std::vector<std::string_view>& lines);

}  // namespace ebnf2svg
