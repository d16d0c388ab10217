#pragma once

#include <span>

#include "layout/shape.h"
#include "layout/style.h"

namespace ebnf2svg {

/// Which rows give a stack its main entry and its main exit.
struct MainRows {
  std::size_t entry = 0;
  std::size_t exit = entry;
};

/// The rows one under another, flush left, with all their ports.
/// A bare row shares the bottom edge of the row above it, or the top edge of the row below.
ShapePtr stack_of(std::span<const ShapePtr> rows, MainRows main, const Metrics& metrics);

}  // namespace ebnf2svg
