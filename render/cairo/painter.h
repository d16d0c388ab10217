#pragma once

#include <optional>

#include "render/cairo/cairo_fonts.h"
#include "render/theme.h"

namespace ebnf2svg {

enum class GlyphPainting {
  AsText,      ///< With the characters behind them, for PDF.
  FromCache,   ///< Fast, but snapped to whole pixels.
  AsOutlines,  ///< Exactly placed, for small sizes.
};

/// Paints figures on a Cairo context whose unit is the px.
class Painter {
 public:
  Painter(cairo_t* cairo, CairoFonts& fonts, const Palette& palette, GlyphPainting glyphs);

  void paint_paper();
  /// Leaves out the boxes and texts that lie wholly outside `top` to `bottom`.
  void paint(const Figure& figure, double top, double bottom);
  void paint_text(const Text& text, Colour colour);

 private:
  void set_colour(Colour colour);
  void stroke(const Pen& pen);
  void trace_segments(const std::vector<Segment>& segments, double top, double bottom);
  void trace_rect(const Rect& rect, double radius);
  void paint_box(const Box& box, const Figure& figure);
  void paint_arrow(const Arrow& arrow, const Figure& figure);
  void paint_run(const GlyphRun& run, const TextLine& line, double size);

  cairo_t* cairo_;
  CairoFonts& fonts_;
  const Palette& palette_;
  GlyphPainting glyphs_;
  std::optional<Colour> paper_;  ///< Once painted, a box of this colour needs no fill.
};

}  // namespace ebnf2svg
