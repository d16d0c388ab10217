#pragma once

#include <vector>

#include "render/text/track_grid.h"

namespace ebnf2svg {

/// The track from one junction or loose end to the next, in the order of travel.
struct Piece {
  struct Step {
    CellPlace place;
    Compass heading;  ///< On leaving the cell.
  };

  CellPlace from;
  CellPlace to;
  std::vector<Step> steps;  ///< The cells between the two.
};

/// Follows the track from each entry. Each piece gets one emphasis throughout.
std::vector<Piece> trace_pieces(TrackGrid& grid);

}  // namespace ebnf2svg
