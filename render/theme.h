#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "layout/figure.h"

namespace ebnf2svg {

/// 0xRRGGBB.
using Colour = std::uint32_t;

struct Palette {
  Colour paper, ink, note, link;
  Colour test_fill, category_fill;
  /// Indexed by emphasis; the plain entries are not used.
  std::array<Colour, 4> marked_ink, marked_fill;
};

enum class Theme { Print, Colour, Dark, Auto, Inherit };

/// `Auto` has the light palette, and a style sheet that turns it dark. `Inherit` is only for SVG.
const Palette& palette_of(Theme theme);

std::string css_colour(Colour colour);

/// Rules that recolour every figure with `data-theme="auto"` for a reader who prefers dark. Any other rule beats them.
std::string dark_scheme_css();

/// How a line is drawn. Marks differ in weight and dashes as well as colour, so they survive greyscale.
struct Pen {
  Colour colour = 0;
  double width = 0;
  std::vector<double> dashes;
};

Pen track_pen(Emphasis emphasis, const Figure& figure, const Palette& palette);
Pen box_pen(const Box& box, const Figure& figure, const Palette& palette);
Pen frame_pen(const Figure& figure, const Palette& palette);
Colour box_fill(const Box& box, const Palette& palette);
Colour text_colour(const Text& text, const Palette& palette);

/// True if the figure has nothing but shades of grey in this palette.
bool is_grey(const Figure& figure, const Palette& palette);

}  // namespace ebnf2svg
