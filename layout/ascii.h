#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

/// `text` in plain ASCII. A sign of ours gets its nearest spelling, and any other character its number, as in <U+958B>.
/// A terminal holds no signs of ours but those of `visible_terminal`.
std::string in_ascii(std::string_view text, bool is_terminal);

}  // namespace ebnf2svg
