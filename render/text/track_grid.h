#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "layout/figure.h"
#include "render/text/rows.h"

namespace ebnf2svg {

/// A side of a cell, or the heading towards it.
enum class Compass : std::uint8_t { North, East, South, West };

inline constexpr std::array all_headings{Compass::North, Compass::East, Compass::South, Compass::West};

constexpr Compass opposite(Compass heading) {
  return static_cast<Compass>(static_cast<unsigned>(heading) ^ 2U);
}

constexpr bool is_level(Compass heading) {
  return heading == Compass::East || heading == Compass::West;
}

struct CellPlace {
  int row = 0;
  int column = 0;

  auto operator<=>(const CellPlace&) const = default;
  CellPlace next(Compass heading) const;
};

/// The track in one character cell.
class TrackCell {
 public:
  bool has(Compass side) const { return marks_at(side).has_value(); }
  int side_count() const;
  bool is_straight() const { return side_count() == 2 && has(Compass::East) == has(Compass::West); }
  std::optional<Emphasis> marks_at(Compass side) const { return sides_.at(static_cast<std::size_t>(side)); }
  /// True if a train that comes in at one side may leave by the other.
  bool joins(Compass one, Compass other) const;

  /// Track that several parts share shows what is true of them together.
  void add_side(Compass side, Emphasis emphasis);
  void add_turn(Compass one, Compass other) { turns_ |= turn_bit(one, other); }

  bool is_in_box = false;
  std::optional<Compass> arrow;

 private:
  static std::uint16_t turn_bit(Compass one, Compass other);
  bool turns_at(Compass side) const;

  std::array<std::optional<Emphasis>, 4> sides_;
  std::uint16_t turns_ = 0;
};

/// A figure's track, in cells. It runs on under the boxes.
class TrackGrid {
 public:
  TrackGrid(const Figure& figure, const Rows& rows);

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  TrackCell& at(CellPlace place) { return cells_.at(index_of(place)); }
  const TrackCell& at(CellPlace place) const { return cells_.at(index_of(place)); }

 private:
  std::size_t index_of(CellPlace place) const {
    return static_cast<std::size_t>(place.row) * static_cast<std::size_t>(columns_) +
           static_cast<std::size_t>(place.column);
  }
  void add_box(const Box& box, const Figure& figure, const Rows& rows);
  void add_line(CellPlace from, CellPlace to, Emphasis emphasis);
  void add_segment(const Segment& segment, Emphasis emphasis, const Figure& figure, const Rows& rows);

  int rows_;
  int columns_;
  std::vector<TrackCell> cells_;
};

}  // namespace ebnf2svg
