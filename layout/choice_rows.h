#pragma once

#include <span>

#include "layout/fitter.h"

namespace ebnf2svg {

/// The rows of a choice, top first. One row may hold several ways: as a comb, a set box or a block of columns.
std::vector<ShapePtr> choice_rows(Fitter& fitter, std::span<const Node> ways, int limit);

}  // namespace ebnf2svg
