#pragma once

#include <string>

namespace ebnf2svg {

/// The definitions that the results below rely on.
extern const std::string_view latex_character_macros;

/// `text` so that it prints as written, under pdfLaTeX and LuaLaTeX and in any font encoding.
std::string latex_text(std::string_view text);
/// The same in a typewriter font, where every space counts and no two characters may look alike.
std::string latex_code(std::string_view text);

}  // namespace ebnf2svg
