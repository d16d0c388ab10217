#pragma once

#include <span>

#include "layout/shape.h"
#include "layout/style.h"

namespace ebnf2svg {

/// A straight track that ports turn on to. It is the same track whether it gathers them or feeds them.
struct Rail {
  int from;  ///< Across the rail: where the ports' own tracks start.
  int at;    ///< Across the rail: where it runs.
  int end;   ///< Along the rail: where it stops, at least a radius beyond all its ports.
  bool level = false;
  Marks through = untravelled;  ///< Whatever else travels its whole length.
};

/// Turns each of `ports` on to `rail`. Returns the marks at the rail's end.
Marks draw_rail(Shape& shape, std::span<const Port> ports, Rail rail, const Metrics& metrics);

/// The room that `draw_funnel` needs.
inline int funnel_width(const Side& side, const Metrics& metrics) {
  return side.is_open() ? 2 * metrics.radius : 0;
}

/// Brings the ports of `side`, which lie at `from_x`, together at `to_x` on its main level.
void draw_funnel(Shape& shape, const Side& side, int from_x, int to_x, const Metrics& metrics);

enum class Ends { Entry, Exit, Both };

/// `shape` with just one port at the given ends.
ShapePtr closed(const ShapePtr& shape, Ends ends, const Metrics& metrics);

/// `shape` with track added at both ends to make it `width` wide.
ShapePtr centred(const ShapePtr& shape, int width);

/// An arrow halfway along the westward track between two x, if the style has such.
void draw_return_arrow(Shape& shape, int left, int right, int y, Marks marks, const Style& style);

}  // namespace ebnf2svg
