#pragma once

#include <optional>
#include <span>

#include "layout/shape.h"
#include "layout/style.h"

namespace ebnf2svg {

/// The size that a row would have, found item by item without building it.
class RowExtent {
 public:
  explicit RowExtent(const Metrics& metrics) : metrics_(&metrics) {}

  /// Returns where the item goes, relative to the row's entry.
  GridPoint append(const Shape& item);

  int width() const { return width_; }
  int height() const { return bottom_ - top_; }
  int top() const { return top_; }
  double penalty() const { return penalty_; }

 private:
  const Metrics* metrics_;
  const Shape* last_ = nullptr;
  int width_ = 0;
  int level_ = 0;
  int top_ = 0;
  int bottom_ = 0;
  double penalty_ = 0;
};

RowExtent row_extent(std::span<const ShapePtr> items, const Metrics& metrics);

/// The items from left to right, each one's main exit level with the next one's main entry.
ShapePtr row_of(std::span<const ShapePtr> items, const Metrics& metrics);

/// A row of a series that has been broken.
struct WrappedRow {
  ShapePtr shape;
  /// If it is an optional clause: who passes it by, down the spine that the rows hang from. Never for the last row.
  std::optional<Marks> bypass;
};

/// The rows one under another, joined by track that returns from the right end of each to the left end of the next.
Shape wrapped_rows(std::span<const WrappedRow> rows, const Style& style);

/// What `wrapped_rows` adds to the width of a row at each end, and to the height at each break.
inline int wrap_margin(const Metrics& metrics) {
  return metrics.rail_inset + metrics.radius;
}
/// A first row that hangs from the spine needs room for the entry to turn down.
inline int spine_margin(const Metrics& metrics) {
  return metrics.radius - metrics.rail_inset;
}
inline int wrap_height(const Metrics& metrics) {
  return 2 * metrics.wrap_gap;
}

}  // namespace ebnf2svg
