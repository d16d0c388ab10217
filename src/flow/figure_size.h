#pragma once

namespace ebnf2svg {

/// What a layout tells those who choose the figures.
struct FigureSize {
  double height = 0;  ///< In ems, without the title.
  /// A way of the main choice may wrap, but a deeper return track is lost among the rails. For each such wrap, this
  /// counts the regions that hold it.
  int tangle = 0;
};

}  // namespace ebnf2svg
