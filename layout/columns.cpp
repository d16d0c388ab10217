#include <algorithm>
#include <numeric>
#include <span>

#include "layout/rails.h"
#include "layout/stack.h"

namespace ebnf2svg {
namespace {

using Rows = std::span<const ShapePtr>;

/// Above this many columns, one more or less hardly shows, so the search takes larger steps.
constexpr std::size_t counts_tried_singly = 16;

int gutter(const Metrics& metrics) {
  return 2 * metrics.radius + metrics.column_gap;
}

/// Cuts the rows into at most `count` runs of about equal height.
std::vector<Rows> in_columns(Rows rows, std::size_t count, const Metrics& metrics) {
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
  Shape shape{.height = top + bottom, .top_is_free = true, .bottom_is_free = true};
  std::vector<Port> entries;
  std::vector<Port> exits;
  for (const ShapePtr& stack : stacks) {
    const int x = entries.size() + exits.size() == 0 ? 0 : shape.width + gutter(metrics);
    shape.place(stack, {x, top});
    shape.width = x + stack->width;
    if (&stack != &stacks.front()) {
      entries.push_back({x - radius, draw_rail(shape, stack->in.moved_by(top).ports,
                                               {.from = x, .at = x - radius, .end = radius}, metrics)});
    }
    if (&stack != &stacks.back()) {
      const Rail down{.from = shape.width, .at = shape.width + radius, .end = shape.height - radius};
      exits.push_back({down.at, draw_rail(shape, stack->out.moved_by(top).ports, down, metrics)});
    }
  }
  shape.in = stacks.front()->in.moved_by(top);
  shape.in.ports.insert(shape.in.ports.begin(),
                        {0, draw_rail(shape, entries, {.from = radius, .at = 0, .end = 0, .level = true}, metrics)});
  shape.in.main = 0;
  shape.out = stacks.back()->out.moved_by(top);
  shape.out.ports.push_back(
      {shape.height,
       draw_rail(shape, exits, {.from = shape.height - radius, .at = shape.height, .end = shape.width, .level = true},
                 metrics)});
  shape.out.main = shape.height;
  return shared(std::move(shape));
}

}  // namespace

ShapePtr columns_of(Rows rows, std::size_t most, int limit, const Metrics& metrics) {
  const int narrowest = std::ranges::min(rows, {}, &Shape::width)->width + gutter(metrics);
  for (std::size_t count = std::min(most, static_cast<std::size_t>(limit / narrowest) + 1); count > 1;
       count -= 1 + count / counts_tried_singly) {
    const std::vector<Rows> columns = in_columns(rows, count, metrics);
    if (columns.size() > 1 && total_width(columns, metrics) <= limit) return side_by_side(columns, metrics);
  }
  return nullptr;
}

}  // namespace ebnf2svg
