#include "render/text/track_grid.h"

#include <algorithm>

namespace ebnf2svg {
namespace {

CellPlace cell_at(Point point, const Figure& figure, const Rows& rows) {
  return {rows.at(point.y), column_at(point.x, figure)};
}

Compass heading_between(Point from, Point to) {
  if (from.y == to.y) return to.x > from.x ? Compass::East : Compass::West;
  return to.y > from.y ? Compass::South : Compass::North;
}

}  // namespace

CellPlace CellPlace::next(Compass heading) const {
  const int step = heading == Compass::East || heading == Compass::South ? 1 : -1;
  return is_level(heading) ? CellPlace{row, column + step} : CellPlace{row + step, column};
}

int TrackCell::side_count() const {
  return static_cast<int>(std::ranges::count_if(all_headings, [&](Compass side) { return has(side); }));
}

bool TrackCell::joins(Compass one, Compass other) const {
  if (other != opposite(one)) return (turns_ & turn_bit(one, other)) != 0;
  // Where a track forks to both sides, the two arms only look like one line.
  return has(other) && !(turns_at(one) && turns_at(other));
}

void TrackCell::add_side(Compass side, Emphasis emphasis) {
  std::optional<Emphasis>& marks = sides_.at(static_cast<std::size_t>(side));
  const bool is_on_route = marks == Emphasis::Route || emphasis == Emphasis::Route;
  if (marks && marks != emphasis) emphasis = is_on_route ? Emphasis::Route : Emphasis::Plain;
  marks = emphasis;
}

std::uint16_t TrackCell::turn_bit(Compass one, Compass other) {
  return static_cast<std::uint16_t>(1U << (1U << static_cast<unsigned>(one) | 1U << static_cast<unsigned>(other)));
}

bool TrackCell::turns_at(Compass side) const {
  return std::ranges::any_of(all_headings, [&](Compass other) { return (turns_ & turn_bit(side, other)) != 0; });
}

TrackGrid::TrackGrid(const Figure& figure, const Rows& rows)
    : rows_(rows.count()), columns_(column_at(figure.width, figure) + 1), cells_(index_of({rows_, 0})) {
  for (const Drawing* drawing : {&figure.main, &figure.notes}) {
    for (const Track& track : drawing->tracks) {
      for (const Segment& segment : track.segments) add_segment(segment, track.emphasis, figure, rows);
    }
    for (const Box& box : drawing->boxes) {
      add_segment(box.passage, box.emphasis, figure, rows);
      add_box(box, figure, rows);
    }
  }
}

void TrackGrid::add_box(const Box& box, const Figure& figure, const Rows& rows) {
  for (const Text& text : box.texts) {
    for (std::size_t i = 0; i < text.lines.size(); ++i) {
      for (int column = column_at(box.rect.x, figure); column <= column_at(box.rect.x + box.rect.width, figure);
           ++column)
        at({rows.at(height_of_line(box, text, i)), column}).is_in_box = true;
    }
  }
}

void TrackGrid::add_line(CellPlace from, CellPlace to, Emphasis emphasis) {
  const Compass heading = from.row == to.row ? Compass::East : Compass::South;
  for (CellPlace place = std::min(from, to); place != std::max(from, to); place = place.next(heading)) {
    at(place).add_side(heading, emphasis);
    at(place.next(heading)).add_side(opposite(heading), emphasis);
  }
}

void TrackGrid::add_segment(const Segment& segment, Emphasis emphasis, const Figure& figure, const Rows& rows) {
  if (segment.turn == Turn::None)
    return add_line(cell_at(segment.from, figure, rows), cell_at(segment.to, figure, rows), emphasis);
  const Point corner = corner_of(segment);
  const CellPlace place = cell_at(corner, figure, rows);
  for (const Point end : {segment.from, segment.to}) {
    // The end may lie in the corner's own row.
    add_line(place, place.next(heading_between(corner, end)), emphasis);
    add_line(place, cell_at(end, figure, rows), emphasis);
  }
  at(place).add_turn(heading_between(corner, segment.from), heading_between(corner, segment.to));
}

}  // namespace ebnf2svg
