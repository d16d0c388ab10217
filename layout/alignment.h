#pragma once

#include <vector>

#include "layout/shape.h"
#include "layout/style.h"

namespace ebnf2svg {

/// Lines up like boxes in the rows of one choice, as Richards does, wherever that stays within `limit`.
void align_columns(std::vector<ShapePtr>& rows, int limit, const Style& style);

}  // namespace ebnf2svg
