#include "layout/row.h"

#include <algorithm>
#include <cassert>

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

//  ─┬─ clause ─╮
//   ├─────<────╯
//   ├─ clause ─╮
//   ├─────<────╯
//   ╰─ last row ──
Shape wrapped_rows(std::span<const WrappedRow> rows, const Style& style) {
  const Metrics& metrics = style.metrics;
  const int radius = metrics.radius;
  const auto& [first, first_bypass] = rows.front();
  assert(!rows.back().bypass && (!first_bypass || !first->in.is_open()));
  const int left_rail = metrics.rail_inset + (first_bypass ? spine_margin(metrics) : 0);
  const int indent = left_rail + radius;
  const int first_indent = first_bypass ? indent : 0;
  int right_rail = first_indent + first->width + radius;
  for (const WrappedRow& row : rows.subspan(1, rows.size() - 2))
    right_rail = std::max(right_rail, indent + row.shape->width + radius);
  Shape shape{.width = std::max(right_rail + metrics.rail_inset, indent + rows.back().shape->width),
              .height = first->height,
              .in = first->in,
              .out = first->out,
              .bottom_is_free = rows.back().shape->bottom_is_free};
  shape.place(first, {first_indent, 0});
  shape.extend(first->in, 0, first_indent);
  // Where the spine has come down to, and who is on it.
  std::optional<Port> spine;
  if (first_bypass) {
    spine = {first->in.main + radius, *first_bypass};
    shape.track(spine->marks, {{0, first->in.main}, {left_rail, first->in.main}, {left_rail, spine->at}});
    shape.in.ports[0].marks = first->in.marks() | spine->marks;
  }
  int row_end = first_indent + first->width;
  for (const auto& [row, bypass] : rows.subspan(1)) {
    const int back = std::max(shape.height + metrics.wrap_gap, shape.out.last() + 2 * radius);
    const int top = back + std::max(metrics.wrap_gap, 2 * radius - row->in.first());
    const Marks marks =
        draw_rail(shape, shape.out.ports, {.from = row_end, .at = right_rail, .end = back - radius}, metrics);
    shape.track(marks,
                {{right_rail, back - radius}, {right_rail, back}, {left_rail, back}, {left_rail, back + radius}});
    draw_return_arrow(shape, left_rail, right_rail, back, marks, style);
    if (spine) shape.track(spine->marks, {{left_rail, spine->at}, {left_rail, back + radius}});
    const Side in = row->in.moved_by(top);
    draw_rail(shape, in.ports,
              {.from = indent, .at = left_rail, .end = back + radius, .through = bypass.value_or(untravelled)},
              metrics);
    spine = bypass ? std::optional(Port{in.last() - radius, *bypass}) : std::nullopt;
    shape.place(row, {indent, top});
    shape.out = row->out.moved_by(top);
    shape.height = top + row->height;
    row_end = indent + row->width;
  }
  shape.extend(shape.out, row_end, shape.width);
  shape.deepen_wraps();
  shape.wrap_depths.push_back(0);
  shape.wrap_depths.insert(shape.wrap_depths.end(), rows.size() - 2, 1);
  return shape;
}

}  // namespace ebnf2svg
