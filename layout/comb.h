#pragma once

#include <span>

#include "layout/fitter.h"

/// Wirth's sideways comb: short tokens side by side, each on a track that drops from one level line to another.
namespace ebnf2svg {

bool suits_drop(const Node& way);

/// The boxes for `ways`, which all suit a drop.
std::vector<BoxShape> drop_boxes(Fitter& fitter, std::span<const Node> ways);

int drops_width(std::span<const BoxShape> boxes, const Metrics& metrics);
int drops_height(const Metrics& metrics);

/// Draws the boxes from `at` eastwards, and the track through each from a radius below `at` to its bottom.
/// Returns their ports, for the level rails above and below.
std::vector<Port> draw_drops(Shape& shape, std::span<const BoxShape> boxes, GridPoint at, const Metrics& metrics);

/// As few combs as will fit `limit`, of about equal width.
std::vector<ShapePtr> fit_combs(Fitter& fitter, std::span<const Node> ways, int limit);

}  // namespace ebnf2svg
