#pragma once

#include <vector>

#include "render/text/pieces.h"

namespace ebnf2svg {

/// Puts arrows where a reader needs them. A box is passed rightwards or downwards unless `<` stands at its right, and
/// every junction has a way in and a way out. Each piece that these two rules leave in doubt gets an arrow, and so do
/// the exit and each long track that leads back.
void add_arrows(TrackGrid& grid, const std::vector<Piece>& pieces);

}  // namespace ebnf2svg
