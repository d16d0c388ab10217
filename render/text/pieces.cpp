#include "render/text/pieces.h"

#include <algorithm>
#include <set>
#include <utility>

namespace ebnf2svg {
namespace {

Piece follow(const TrackGrid& grid, CellPlace from, Compass& heading) {
  Piece piece{.from = from, .to = from.next(heading)};
  for (; grid.at(piece.to).side_count() == 2; piece.to = piece.to.next(heading)) {
    const auto leads_on = [&](Compass side) { return side != opposite(heading) && grid.at(piece.to).has(side); };
    heading = *std::ranges::find_if(all_headings, leads_on);
    piece.steps.push_back({piece.to, heading});
  }
  return piece;
}

/// Rows are not to scale, so the ends of arcs may have marked only a part of it.
void mark_throughout(TrackGrid& grid, const Piece& piece, Compass first_heading) {
  std::vector<Piece::Step> edges = piece.steps;
  edges.push_back({piece.from, first_heading});
  TrackCell whole;
  for (const auto& [place, heading] : edges) whole.add_side(Compass::East, *grid.at(place).marks_at(heading));
  for (const auto& [place, heading] : edges) {
    grid.at(place).add_side(heading, *whole.marks_at(Compass::East));
    grid.at(place.next(heading)).add_side(opposite(heading), *whole.marks_at(Compass::East));
  }
}

}  // namespace

std::vector<Piece> trace_pieces(TrackGrid& grid) {
  std::vector<std::pair<CellPlace, Compass>> starts;
  for (int row = 0; row < grid.rows(); ++row) {
    for (int column = 0; column < grid.columns(); ++column) {
      const TrackCell& cell = grid.at({row, column});
      if (cell.has(Compass::East) && cell.side_count() == 1) starts.emplace_back(CellPlace{row, column}, Compass::East);
    }
  }
  std::set<std::pair<CellPlace, Compass>> seen;
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    Compass heading = starts[i].second;
    const Piece& piece = pieces.emplace_back(follow(grid, starts[i].first, heading));
    mark_throughout(grid, piece, starts[i].second);
    for (const Compass side : all_headings) {
      if (grid.at(piece.to).joins(opposite(heading), side) && seen.emplace(piece.to, side).second)
        starts.emplace_back(piece.to, side);
    }
  }
  return pieces;
}

}  // namespace ebnf2svg
