#pragma once

#include <string_view>

/// The files of the Liberation fonts. embed.cmake defines them when the program is built.
namespace ebnf2svg::font_bytes {

extern const std::string_view serif, serif_italic, sans, sans_bold, mono, mono_italic;

}  // namespace ebnf2svg::font_bytes
