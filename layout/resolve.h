#pragma once

#include "layout/shape.h"
#include "layout/style.h"

namespace ebnf2svg {

/// Flattens a tree of shapes into a figure, at `scale` px to the unit.
Figure resolve(const Shape& root, const Style& style, double scale);

}  // namespace ebnf2svg
