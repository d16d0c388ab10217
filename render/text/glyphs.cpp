#include "render/text/glyphs.h"

#include <fmt/format.h>

#include <array>

#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

/// By the weights of the north, east, south and west sides, in base three: none, light or heavy.
constexpr std::u32string_view box_drawing =
    U" ─━╷╮┑╻┒┓──╾╭┬┭┎┰┱━╼━┍┮┯┏┲┳"
    U"╵╯┙│┤┥╽┧┪╰┴┵├┼┽┟╁╅┕┶┷┝┾┿┢╆╈"
    U"╹┚┛╿┦┩┃┨┫┖┸┹┞╀╃┠╂╉┗┺┻┡╄╇┣╊╋";

/// For each heading.
constexpr std::u32string_view arrowheads = U"↑>↓<";
constexpr std::u32string_view ascii_arrowheads = U"^>v<";

bool is_heavy(Emphasis emphasis) {
  return emphasis == Emphasis::Added || emphasis == Emphasis::Route;
}

char32_t ascii_glyph(const TrackCell& cell) {
  if (cell.side_count() > 2) return '+';
  if (cell.side_count() == 2 && !cell.is_straight()) return cell.has(Compass::South) ? '.' : '\'';
  const std::u32string_view lines = cell.has(Compass::South) ? U"|#!" : U"-=~";
  if (emphasis_in(cell) == Emphasis::Removed) return lines[2];
  return lines[is_heavy(emphasis_in(cell)) ? 1 : 0];
}

}  // namespace

char32_t track_glyph(const TrackCell& cell, bool is_ascii) {
  if (cell.side_count() == 0) return ' ';
  if (cell.arrow) return (is_ascii ? ascii_arrowheads : arrowheads)[static_cast<std::size_t>(*cell.arrow)];
  if (is_ascii) return ascii_glyph(cell);
  if (cell.is_straight() && emphasis_in(cell) == Emphasis::Removed) return cell.has(Compass::South) ? U'┆' : U'┄';
  std::size_t index = 0;
  for (const Compass side : all_headings) {
    const std::optional<Emphasis> marks = cell.marks_at(side);
    index = 3 * index + (marks ? 1 : 0) + (marks && is_heavy(*marks) ? 1 : 0);
  }
  return box_drawing[index];
}

Emphasis emphasis_in(const TrackCell& cell) {
  TrackCell whole;
  for (const Compass side : all_headings) {
    if (cell.has(side)) whole.add_side(Compass::East, *cell.marks_at(side));
  }
  return whole.marks_at(Compass::East).value_or(Emphasis::Plain);
}

std::string bracketed_label(const std::string& label, int cells, BoxRole role, Emphasis emphasis) {
  constexpr std::array<std::string_view, 4> signs{"", "-", "+", "*"};
  const std::string_view brackets = [&] {
    switch (role) {
      case BoxRole::Token: return "()";
      case BoxRole::Category: return "[]";
      case BoxRole::Condition: return "??";
      default: return "{}";
    }
  }();
  const std::string padding(static_cast<std::size_t>(cells - cells_in(label)), ' ');
  return fmt::format("{}{} {}{} {}", brackets[0], signs.at(static_cast<std::size_t>(emphasis)), label, padding,
                     brackets[1]);
}

std::string_view terminal_colour(Emphasis emphasis, std::optional<BoxRole> role) {
  constexpr std::array<std::string_view, 4> colours{"", "\x1b[31m", "\x1b[32m", "\x1b[1;34m"};
  if (emphasis != Emphasis::Plain || !role) return colours.at(static_cast<std::size_t>(emphasis));
  switch (*role) {
    case BoxRole::Token: return "\x1b[1m";
    case BoxRole::Category: return "\x1b[36m";
    default: return "\x1b[35m";
  }
}

}  // namespace ebnf2svg
