#include "render/cairo/painter.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "fonts/owned.h"
#include "render/cairo/cairo_functions.h"

namespace ebnf2svg {
namespace {

constexpr double quarter_turn = std::numbers::pi / 2;

struct Clusters {
  std::string text;
  std::vector<cairo_text_cluster_t> sizes;
};

/// The characters behind each group of glyphs, from left to right: PDF readers expect right-to-left text in that order.
Clusters clusters_of(const GlyphRun& run, std::string_view text) {
  Clusters clusters;
  std::size_t previous_start = run.end;
  for (auto glyph = run.glyphs.begin(); glyph != run.glyphs.end();) {
    const std::size_t start = glyph->cluster;
    const auto next = std::find_if(glyph, run.glyphs.end(), [&](const Glyph& other) { return other.cluster != start; });
    const std::size_t next_start = next == run.glyphs.end() ? run.end : next->cluster;
    const std::size_t length = (run.right_to_left ? std::exchange(previous_start, start) : next_start) - start;
    clusters.text += text.substr(start, length);
    clusters.sizes.push_back({static_cast<int>(length), static_cast<int>(next - glyph)});
    glyph = next;
  }
  return clusters;
}

}  // namespace

Painter::Painter(cairo_t* cairo, CairoFonts& fonts, const Palette& palette, GlyphPainting glyphs)
    : cairo_(cairo), fonts_(fonts), palette_(palette), glyphs_(glyphs) {
  const auto options = owned(cairo_font_options_create(), cairo_font_options_destroy);
  cairo_font_options_set_antialias(options.get(), CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
  cairo_set_font_options(cairo, options.get());
}

void Painter::paint_paper() {
  paper_ = palette_.paper;
  set_colour(palette_.paper);
  cairo_paint(cairo_);
}

void Painter::paint(const Figure& figure, double top, double bottom) {
  const auto shows = [&](double from, double to) { return to > top && from < bottom; };
  const double slack = 2 * figure.radius;
  for (const Drawing* drawing : {&figure.main, &figure.notes}) {
    for (const Rect& frame : drawing->frames) {
      trace_rect(frame, figure.radius / 2);
      stroke(frame_pen(figure, palette_));
    }
    for (const Track& track : drawing->tracks) {
      trace_segments(track.segments, top - slack, bottom + slack);
      stroke(track_pen(track.emphasis, figure, palette_));
    }
    for (const Box& box : drawing->boxes) {
      if (shows(box.rect.y - figure.stroke, box.rect.y + box.rect.height + figure.stroke)) paint_box(box, figure);
    }
    for (const Arrow& arrow : drawing->arrows) {
      if (shows(arrow.points[1].y - slack, arrow.points[1].y + slack)) paint_arrow(arrow, figure);
    }
    for (const Text& text : drawing->texts) {
      if (shows(text.lines.front().origin.y - text.size, text.lines.back().origin.y + text.size / 4))
        paint_text(text, text_colour(text, palette_));
    }
  }
}

void Painter::set_colour(Colour colour) {
  const auto channel = [&](int shift) { return (colour >> shift & 0xFF) / 255.0; };
  cairo_set_source_rgb(cairo_, channel(16), channel(8), channel(0));
}

void Painter::stroke(const Pen& pen) {
  set_colour(pen.colour);
  cairo_set_line_width(cairo_, pen.width);
  cairo_set_dash(cairo_, pen.dashes.data(), static_cast<int>(pen.dashes.size()), 0);
  cairo_stroke(cairo_);
}

void Painter::trace_segments(const std::vector<Segment>& segments, double top, double bottom) {
  const Point* at = nullptr;
  for (const auto& [from, to, turn] : segments) {
    if (std::max(from.y, to.y) < top || std::min(from.y, to.y) > bottom) continue;
    if (at == nullptr || *at != from) cairo_move_to(cairo_, from.x, from.y);
    at = &to;
    if (turn == Turn::None) {
      cairo_line_to(cairo_, to.x, to.y);
      continue;
    }
    // One Bézier curve is within 0.03% of a quarter circle.
    constexpr double handle = 0.5523;
    const Point corner = corner_of({from, to, turn});
    cairo_curve_to(cairo_, std::lerp(from.x, corner.x, handle), std::lerp(from.y, corner.y, handle),
                   std::lerp(to.x, corner.x, handle), std::lerp(to.y, corner.y, handle), to.x, to.y);
  }
}

void Painter::trace_rect(const Rect& rect, double radius) {
  if (radius == 0) return cairo_rectangle(cairo_, rect.x, rect.y, rect.width, rect.height);
  const double left = rect.x + radius;
  const double right = rect.x + rect.width - radius;
  const double top = rect.y + radius;
  const double bottom = rect.y + rect.height - radius;
  cairo_move_to(cairo_, left, rect.y);
  for (double angle = -quarter_turn;
       const Point centre : {Point{right, top}, Point{right, bottom}, Point{left, bottom}, Point{left, top}}) {
    cairo_arc(cairo_, centre.x, centre.y, radius, angle, angle + quarter_turn);
    angle += quarter_turn;
  }
  cairo_close_path(cairo_);
}

void Painter::paint_box(const Box& box, const Figure& figure) {
  trace_rect(box.rect, box.radius);
  if (const Colour fill = box_fill(box, palette_); fill != paper_) {
    set_colour(fill);
    cairo_fill_preserve(cairo_);
  }
  const Pen pen = box_pen(box, figure, palette_);
  stroke(pen);
  for (const Text& text : box.texts) paint_text(text, text_colour(text, palette_));
  if (box.strikes.empty()) return;
  trace_segments(box.strikes, 0, figure.height);
  stroke({pen.colour, figure.stroke});
}

void Painter::paint_arrow(const Arrow& arrow, const Figure& figure) {
  const Pen pen = track_pen(arrow.emphasis, figure, palette_);
  for (const Point& point : arrow.points) cairo_line_to(cairo_, point.x, point.y);
  if (figure.solid_arrows) {
    set_colour(pen.colour);
    cairo_fill(cairo_);
  } else {
    cairo_set_line_join(cairo_, CAIRO_LINE_JOIN_ROUND);
    stroke({pen.colour, pen.width});
    cairo_set_line_join(cairo_, CAIRO_LINE_JOIN_MITER);
  }
}

void Painter::paint_text(const Text& text, Colour colour) {
  set_colour(colour);
  cairo_set_font_size(cairo_, text.size);
  for (const TextLine& line : text.lines) {
    for (const GlyphRun& run : line.shaped->runs) {
      if (!run.glyphs.empty()) paint_run(run, line, text.size);
    }
  }
}

void Painter::paint_run(const GlyphRun& run, const TextLine& line, double size) {
  std::vector<cairo_glyph_t> glyphs;
  glyphs.reserve(run.glyphs.size());
  for (const Glyph& glyph : run.glyphs)
    glyphs.push_back({glyph.id, line.origin.x + glyph.x * size, line.origin.y + glyph.y * size});
  const auto count = static_cast<int>(glyphs.size());
  cairo_set_font_face(cairo_, fonts_.get(*run.face));
  if (glyphs_ == GlyphPainting::FromCache) {
    cairo_show_glyphs(cairo_, glyphs.data(), count);
  } else if (glyphs_ == GlyphPainting::AsOutlines) {
    cairo_glyph_path(cairo_, glyphs.data(), count);
    cairo_fill(cairo_);
  } else {
    const auto [text, sizes] = clusters_of(run, line.shaped->text);
    cairo_show_text_glyphs(cairo_, text.data(), static_cast<int>(text.size()), glyphs.data(), count, sizes.data(),
                           static_cast<int>(sizes.size()), cairo_text_cluster_flags_t{});
  }
}

}  // namespace ebnf2svg
