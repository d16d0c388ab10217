#pragma once

#include <map>

#include "layout/figure.h"

namespace ebnf2svg {

/// In a figure laid out for text, a column is as wide as the radius. So the corner of each arc has a cell to itself.
int column_at(double x, const Figure& figure);

/// The height of line `index` of a box's `text`: the middle line lies on the track.
double height_of_line(const Box& box, const Text& text, std::size_t index);

/// Gives each height at which a figure has something level a row of text. Heights share a row unless their things would
/// touch. Between two such rows lie spare ones, for what an upright track may have to show.
class Rows {
 public:
  /// One spare row for an arrow, and one for a mark.
  static constexpr int pitch = 3;

  explicit Rows(const Figure& figure);

  int at(double y) const;
  int count() const { return count_; }
  static bool is_spare(int row) { return row % pitch != 0; }

 private:
  std::map<double, int> rows_;
  int count_ = 0;
};

}  // namespace ebnf2svg
