#pragma once

#include <string>

namespace ebnf2svg {

/// A TrueType font with the one sign of ours that Liberation lacks: ␣, for a space.
std::string sign_font_file();

}  // namespace ebnf2svg
