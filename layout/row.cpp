#include "layout/row.h"

#include <algorithm>

#include "layout/rails.h"

namespace ebnf2svg {

GridPoint RowExtent::append(const Shape& item) {
  if (last_ != nullptr) {
    const bool rail_to_rail = last_->out.is_open() && item.in.is_open();
    width_ +=
        funnel_width(last_->out, *metrics_) + (rail_to_rail ? 0 : metrics_->link) + funnel_width(item.in, *metrics_);
  }
  const GridPoint at{width_, level_ - item.in.main};
  width_ += item.width;
  level_ = at.y + item.out.main;
  top_ = std::min(top_, at.y);
  bottom_ = std::max(bottom_, at.y + item.height);
  penalty_ += item.penalty;
  last_ = &item;
  return at;
}

RowExtent row_extent(std::span<const ShapePtr> items, const Metrics& metrics) {
  RowExtent extent(metrics);
  for (const ShapePtr& item : items) extent.append(*item);
  return extent;
}

ShapePtr row_of(std::span<const ShapePtr> items, const Metrics& metrics) {
  if (items.size() == 1) return items[0];
  const RowExtent whole = row_extent(items, metrics);
  Shape row{.width = whole.width(),
            .height = whole.height(),
            .top_is_free = items.front()->top_is_free,
            .bottom_is_free = items.back()->bottom_is_free,
            .is_row = true};
  row.children.reserve(items.size());
  RowExtent so_far(metrics);
  for (const ShapePtr& item : items) {
    const int left = so_far.width();
    GridPoint at = so_far.append(*item);
    at.y -= whole.top();
    Side in = item->in.moved_by(at.y);
    if (&item == &items.front()) {
      row.in = std::move(in);
    } else {
      const int gathered = left + funnel_width(row.out, metrics);
      const int fanned = at.x - funnel_width(in, metrics);
      draw_funnel(row, row.out, left, gathered, metrics);
      row.track(in.marks(), {{gathered, in.main}, {fanned, in.main}});
      draw_funnel(row, in, at.x, fanned, metrics);
      row.top_is_free &= at.y >= metrics.track_gap;
    }
    if (&item != &items.back()) row.bottom_is_free &= at.y + item->height + metrics.track_gap <= row.height;
    row.out = item->out.moved_by(at.y);
    row.place(item, at);
  }
  row.top_is_free &= row.in.first() == 0;
  row.bottom_is_free &= row.out.last() == row.height;
  return shared(std::move(row));
}

Shape wrapped_rows(std::span<const ShapePtr> rows, const Style& style) {
  const Metrics& metrics = style.metrics;
  const int radius = metrics.radius;
  const int indent = wrap_margin(metrics);
  const int left_rail = metrics.rail_inset;
  int right_rail = rows.front()->width + radius;
  for (const ShapePtr& row : rows.subspan(1, rows.size() - 2))
    right_rail = std::max(right_rail, indent + row->width + radius);

  Shape shape{.width = std::max(right_rail + metrics.rail_inset, indent + rows.back()->width),
              .height = rows.front()->height,
              .in = rows.front()->in,
              .out = rows.front()->out,
              .bottom_is_free = rows.back()->bottom_is_free};
  shape.place(rows.front(), {0, 0});
  int row_end = rows.front()->width;
  for (const ShapePtr& row : rows.subspan(1)) {
    const int back = std::max(shape.height + metrics.wrap_gap, shape.out.last() + 2 * radius);
    const int top = back + std::max(metrics.wrap_gap, 2 * radius - row->in.first());
    const Marks marks =
        draw_rail(shape, shape.out.ports, {.from = row_end, .at = right_rail, .end = back - radius}, metrics);
    shape.track(marks,
                {{right_rail, back - radius}, {right_rail, back}, {left_rail, back}, {left_rail, back + radius}});
    draw_return_arrow(shape, left_rail, right_rail, back, marks, style);
    draw_rail(shape, row->in.moved_by(top).ports, {.from = indent, .at = left_rail, .end = back + radius}, metrics);
    shape.place(row, {indent, top});
    shape.out = row->out.moved_by(top);
    shape.height = top + row->height;
    row_end = indent + row->width;
  }
  shape.extend(shape.out, row_end, shape.width);
  return shape;
}

}  // namespace ebnf2svg
