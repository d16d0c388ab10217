#include "render/text/rows.h"

#include <algorithm>

namespace ebnf2svg {
namespace {

struct Extent {
  int first = 0;
  int last = 0;
};

using Levels = std::map<double, std::vector<Extent>>;

void add_levels(Levels& levels, const Drawing& drawing, const Figure& figure) {
  const auto add = [&](double y, double from, double to) {
    levels[y].push_back({column_at(std::min(from, to), figure), column_at(std::max(from, to), figure)});
  };
  for (const Track& track : drawing.tracks) {
    for (const Segment& segment : track.segments) {
      if (segment.from.x != segment.to.x)
        add(segment.turn == Turn::None ? segment.from.y : corner_of(segment).y, segment.from.x, segment.to.x);
    }
  }
  for (const Box& box : drawing.boxes) {
    for (const Text& text : box.texts) {
      for (std::size_t i = 0; i < text.lines.size(); ++i)
        add(height_of_line(box, text, i), box.rect.x, box.rect.x + box.rect.width);
    }
  }
  for (const Text& text : drawing.texts) {
    for (const auto& [shaped, origin, space_follows] : text.lines) {
      // The title, and the notes under the figure, have their rows to themselves.
      add(origin.y, origin.x, column_at(origin.x, figure) == 0 ? figure.width : origin.x + shaped->width * text.size);
    }
  }
  for (const Rect& frame : drawing.frames) {
    for (const double y : {frame.y, frame.y + frame.height}) add(y, frame.x, frame.x + frame.width);
  }
}

}  // namespace

int column_at(double x, const Figure& figure) {
  return static_cast<int>(x / figure.radius);
}

double height_of_line(const Box& box, const Text& text, std::size_t index) {
  return box.rect.y + box.rect.height / 2 + text.lines[index].origin.y -
         text.lines[(text.lines.size() - 1) / 2].origin.y;
}

Rows::Rows(const Figure& figure) {
  Levels levels;
  add_levels(levels, figure.main, figure);
  add_levels(levels, figure.notes, figure);
  // The last row in which each column is taken.
  std::vector<int> taken(static_cast<std::size_t>(column_at(figure.width, figure)) + 2, -1);
  int row = 0;
  for (const auto& [y, extents] : levels) {
    const auto touches = [&](Extent extent) {
      return std::count(taken.begin() + std::max(extent.first - 1, 0), taken.begin() + extent.last + 2, row) > 0;
    };
    if (std::ranges::any_of(extents, touches)) row += pitch;
    for (const auto& [first, last] : extents) std::fill(taken.begin() + first, taken.begin() + last + 1, row);
    rows_[y] = row;
  }
  count_ = row + 1;
}

int Rows::at(double y) const {
  const auto below = rows_.upper_bound(y);
  return below == rows_.begin() ? 0 : std::prev(below)->second;
}

}  // namespace ebnf2svg
