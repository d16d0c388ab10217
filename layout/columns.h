#pragma once

#include <span>
#include <vector>

#include "layout/costs.h"

namespace ebnf2svg {

/// The rows of a choice, with runs of them in columns wherever that costs less. Columns are fed from a track along the
/// top, and gathered by one along the bottom.
std::vector<ShapePtr> with_columns(std::span<const ShapePtr> rows, int limit, Packing packing, const Metrics& metrics);

}  // namespace ebnf2svg
