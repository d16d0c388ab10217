#include "render/theme.h"

#include <fmt/format.h>

#include <algorithm>

namespace ebnf2svg {
namespace {

constexpr std::array<Colour, 4> light_marks{0, 0xC4301C, 0x0B7A43, 0x1558D6};
constexpr std::array<Colour, 4> light_mark_fills{0, 0xFDEDEA, 0xD5F5E1, 0xDCE8FF};

constexpr Palette print_palette{.paper = 0xFFFFFF,
                                .ink = 0x000000,
                                .note = 0x333333,
                                .link = 0x1558D6,
                                .test_fill = 0xFFFFFF,
                                .category_fill = 0xFFFFFF,
                                .marked_ink = light_marks,
                                .marked_fill = light_mark_fills};
constexpr Palette colour_palette{.paper = 0xFFFFFF,
                                 .ink = 0x22272E,
                                 .note = 0x4C5561,
                                 .link = 0x1558D6,
                                 .test_fill = 0xFFF3CF,
                                 .category_fill = 0xE4EEFA,
                                 .marked_ink = light_marks,
                                 .marked_fill = light_mark_fills};
constexpr Palette dark_palette{.paper = 0x16191E,
                               .ink = 0xE3E7ED,
                               .note = 0xAAB3BF,
                               .link = 0x8AB4FF,
                               .test_fill = 0x40361A,
                               .category_fill = 0x203349,
                               .marked_ink = {0, 0xFF8A78, 0x55D98C, 0x8AB4FF},
                               .marked_fill = {0, 0x45211D, 0x16402A, 0x1D3563}};

// These lie beyond all colours, and stand for those of the page.
constexpr Colour page_ink = 0x1000000;
constexpr Colour page_test_fill = page_ink + 1;
constexpr Colour page_category_fill = page_ink + 2;
constexpr Palette inherited_palette{.paper = 0xFFFFFF,
                                    .ink = page_ink,
                                    .note = page_ink,
                                    .link = page_ink,
                                    .test_fill = page_test_fill,
                                    .category_fill = page_category_fill,
                                    .marked_ink = {0, 0xE5484D, 0x1A9F5A, 0x3B82F6},
                                    .marked_fill = {0, page_test_fill, page_test_fill, page_test_fill}};

std::size_t index_of(Emphasis emphasis) {
  return static_cast<std::size_t>(emphasis);
}

}  // namespace

const Palette& palette_of(Theme theme) {
  if (theme == Theme::Print) return print_palette;
  if (theme == Theme::Inherit) return inherited_palette;
  return theme == Theme::Dark ? dark_palette : colour_palette;
}

std::string css_colour(Colour colour) {
  if (colour == page_ink) return "currentColor";
  if (colour > page_ink)
    return fmt::format("var(--ebnf2svg-{}-fill,transparent)", colour == page_test_fill ? "test" : "category");
  std::string text = "#000000";
  for (std::size_t i = 6; i > 0; --i, colour >>= 4) text[i] = "0123456789abcdef"[colour & 0xF];
  return text;
}

std::string dark_scheme_css() {
  const Palette& dark = dark_palette;
  std::string css = "@media (prefers-color-scheme:dark){";
  const auto rule = [&](std::string_view selector, std::string_view property, Colour colour) {
    css += fmt::format(":where(.ebnf2svg[data-theme=auto] :is({})){{{}:{}}}", selector, property, css_colour(colour));
  };
  rule(".background", "fill", dark.paper);
  rule(".track,.arrow[fill=none],.test rect,.category rect", "stroke", dark.ink);
  rule("text:not([fill=none]),.glyphs,.arrow:not([fill=none])", "fill", dark.ink);
  rule(".frame", "stroke", dark.note);
  rule(".test rect", "fill", dark.test_fill);
  rule(".category rect", "fill", dark.category_fill);
  for (const auto& [emphasis, name] :
       {std::pair{Emphasis::Removed, "removed"}, {Emphasis::Added, "added"}, {Emphasis::Route, "route"}}) {
    const Colour ink = dark.marked_ink.at(index_of(emphasis));
    rule(fmt::format(".track.{0},.arrow.{0}[fill=none],.{0} rect,.{0} .strike", name), "stroke", ink);
    rule(fmt::format(".arrow.{0}:not([fill=none])", name), "fill", ink);
    rule(fmt::format(".{0} rect", name), "fill", dark.marked_fill.at(index_of(emphasis)));
  }
  return css + "}";
}

Pen track_pen(Emphasis emphasis, const Figure& figure, const Palette& palette) {
  const Colour marked = palette.marked_ink.at(index_of(emphasis));
  switch (emphasis) {
    case Emphasis::Plain: return {palette.ink, figure.stroke};
    case Emphasis::Removed: return {marked, 1.2 * figure.stroke, {2.8 * figure.stroke, 2 * figure.stroke}};
    default: return {marked, 2.2 * figure.stroke};
  }
}

Pen box_pen(const Box& box, const Figure& figure, const Palette& palette) {
  Pen pen = track_pen(box.emphasis, figure, palette);
  if (box.role == BoxRole::Condition && pen.dashes.empty()) pen.dashes = {1.5 * figure.stroke, 1.5 * figure.stroke};
  return pen;
}

Pen frame_pen(const Figure& figure, const Palette& palette) {
  return {palette.note, 0.6 * figure.stroke, {2 * figure.stroke, 2 * figure.stroke}};
}

Colour box_fill(const Box& box, const Palette& palette) {
  if (box.emphasis != Emphasis::Plain) return palette.marked_fill.at(index_of(box.emphasis));
  return box.role == BoxRole::Category ? palette.category_fill : palette.test_fill;
}

Colour text_colour(const Text& text, const Palette& palette) {
  return text.role == TextRole::Note ? palette.note : palette.ink;
}

bool is_grey(const Figure& figure, const Palette& palette) {
  const auto unmarked = [](const Drawing& drawing) {
    return std::ranges::all_of(drawing.tracks, [](const Track& track) { return track.emphasis == Emphasis::Plain; });
  };
  return &palette == &print_palette && unmarked(figure.main) && unmarked(figure.notes);
}

}  // namespace ebnf2svg
