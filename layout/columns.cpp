#include <algorithm>
#include <numeric>
#include <span>

#include "layout/rails.h"
#include "layout/stack.h"

namespace ebnf2svg {
namespace {

using Rows = std::span<const ShapePtr>;

int gutter(const Metrics& metrics) {
  return 2 * metrics.radius + metrics.column_gap;
}

/// Cuts the rows into at most `count` runs of about equal height.
std::vector<Rows> dealt(Rows rows, std::size_t count, const Metrics& metrics) {
  const auto pitch = [&](const ShapePtr& row) { return row->height + metrics.row_gap; };
  int remaining = std::transform_reduce(rows.begin(), rows.end(), 0, std::plus(), pitch);
  std::vector<Rows> columns;
  for (; !rows.empty(); --count) {
    const int share = remaining / static_cast<int>(count);
    std::size_t taken = 0;
    for (int height = 0; taken < rows.size() && (height < share || count == 1); ++taken) {
      height += pitch(rows[taken]);
      remaining -= pitch(rows[taken]);
    }
    columns.push_back(rows.first(taken));
    rows = rows.subspan(taken);
  }
  return columns;
}

int total_width(const std::vector<Rows>& columns, const Metrics& metrics) {
  int width = -gutter(metrics);
  for (const Rows column : columns) width += gutter(metrics) + std::ranges::max(column, {}, &Shape::width)->width;
  return width;
}

/// The first column is fed by the rail outside the shape, and the last is gathered by the one on the other side.
ShapePtr side_by_side(const std::vector<Rows>& columns, const Metrics& metrics) {
  const int radius = metrics.radius;
  std::vector<ShapePtr> stacks;
  int top = metrics.track_gap;
  int bottom = 0;
  for (const Rows column : columns) {
    const Shape& stack = *stacks.emplace_back(stack_of(column, {}, metrics));
    top = std::max(top, 2 * radius - stack.in.first());
    bottom = std::max({bottom, stack.height + metrics.track_gap, stack.out.last() + 2 * radius});
  }
  Shape shape{.height = top + bottom, .has_roof = true, .has_floor = true};
  std::vector<Port> feeds;
  std::vector<Port> drains;
  for (const ShapePtr& stack : stacks) {
    const int x = feeds.size() + drains.size() == 0 ? 0 : shape.width + gutter(metrics);
    shape.place(stack, {x, top});
    shape.width = x + stack->width;
    if (&stack != &stacks.front()) {
      feeds.push_back({x - radius, draw_rail(shape, stack->in.moved_by(top).ports, {x, x - radius, radius}, metrics)});
    }
    if (&stack != &stacks.back()) {
      const Rail down{shape.width, shape.width + radius, shape.height - radius};
      drains.push_back({down.at, draw_rail(shape, stack->out.moved_by(top).ports, down, metrics)});
    }
  }
  shape.in = stacks.front()->in.moved_by(top);
  shape.in.ports.insert(shape.in.ports.begin(), {0, draw_rail(shape, feeds, {radius, 0, 0, true}, metrics)});
  shape.in.main = 0;
  shape.out = stacks.back()->out.moved_by(top);
  shape.out.ports.push_back(
      {shape.height, draw_rail(shape, drains, {shape.height - radius, shape.height, shape.width, true}, metrics)});
  shape.out.main = shape.height;
  return shared(std::move(shape));
}

}  // namespace

ShapePtr columns_of(Rows rows, std::size_t most, int limit, const Metrics& metrics) {
  const int narrowest = std::ranges::min(rows, {}, &Shape::width)->width + gutter(metrics);
  for (std::size_t count = std::min(most, static_cast<std::size_t>(limit / narrowest) + 1); count > 1;
       count -= 1 + count / 16) {
    const std::vector<Rows> columns = dealt(rows, count, metrics);
    if (columns.size() > 1 && total_width(columns, metrics) <= limit) return side_by_side(columns, metrics);
  }
  return nullptr;
}

}  // namespace ebnf2svg
