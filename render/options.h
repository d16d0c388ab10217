#pragma once

#include <array>
#include <string>

#include "render/theme.h"

namespace ebnf2svg {

enum class Format { Svg, Pdf, Png, Text };

/// How an SVG carries its text.
enum class TextMode { Live, Embed, Outline };

struct RenderOptions {
  Theme theme = Theme::Print;
  bool transparent = false;
  TextMode text = TextMode::Live;
  double dpi = 192;
  /// The user's style sheet. With one, PDF and PNG are rendered from the SVG.
  std::string css;
  /// The SVG goes inside a page that holds the style sheets for all its figures.
  bool in_page = false;
};

/// For figures in characters.
struct TextOptions {
  int columns = 80;
  bool is_ascii = false;
  bool is_coloured = false;  ///< With a terminal's escape sequences.
};

inline std::string_view extension_of(Format format) {
  constexpr std::array<std::string_view, 4> extensions{"svg", "pdf", "png", "txt"};
  return extensions.at(static_cast<std::size_t>(format));
}

}  // namespace ebnf2svg
