#include "layout/columns.h"

#include <algorithm>
#include <cmath>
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

int height_in_stack(Rows rows, const Metrics& metrics) {
  return std::transform_reduce(rows.begin(), rows.end(), 0, std::plus(),
                               [&](const ShapePtr& row) { return row->height + metrics.row_gap; });
}

/// Cuts the rows into at most `count` runs of about equal height.
std::vector<Rows> in_columns(Rows rows, std::size_t count, const Metrics& metrics) {
  const auto pitch = [&](const ShapePtr& row) { return row->height + metrics.row_gap; };
  int remaining = height_in_stack(rows, metrics);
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

struct ColumnCosts {
  double any = 0;   ///< For having columns at all.
  double each = 0;  ///< For each beyond the first.
};

/// The cheapest columns that fit. Nothing if a stack costs no more, or two columns are too wide.
ShapePtr columns_of(Rows rows, ColumnCosts weights, int limit, const Metrics& metrics) {
  const int height = height_in_stack(rows, metrics);
  const int narrowest = std::ranges::min(rows, {}, &Shape::width)->width + gutter(metrics);
  // The least of height / count + each * count.
  const auto cheapest = static_cast<std::size_t>(std::lround(std::sqrt(height / weights.each)));
  for (std::size_t count = std::min(cheapest, static_cast<std::size_t>(limit / narrowest) + 1); count > 1;
       count -= 1 + count / counts_tried_singly) {
    const std::vector<Rows> columns = in_columns(rows, count, metrics);
    if (columns.size() < 2 || total_width(columns, metrics) > limit) continue;
    const ShapePtr shape = side_by_side(columns, metrics);
    const double penalty = weights.any + weights.each * static_cast<double>(columns.size() - 1);
    return shape->height + penalty < height ? with_penalty(shape, penalty) : nullptr;
  }
  return nullptr;
}

/// A few very long words may leave no room for a second column, so a list that fails is tried in halves.
void add_list(std::vector<ShapePtr>& result, Rows list, ColumnCosts weights, int limit, const Metrics& metrics) {
  if (list.size() < 2 || height_in_stack(list, metrics) <= weights.any + weights.each) {
    result.insert(result.end(), list.begin(), list.end());
  } else if (ShapePtr columns = columns_of(list, weights, limit, metrics)) {
    result.push_back(std::move(columns));
  } else {
    add_list(result, list.first(list.size() / 2), weights, limit, metrics);
    add_list(result, list.subspan(list.size() / 2), weights, limit, metrics);
  }
}

}  // namespace

std::vector<ShapePtr> with_columns(Rows rows, int limit, Packing packing, const Metrics& metrics) {
  if (packing != Packing::Relaxed && std::ranges::none_of(rows, &Shape::is_bare)) {
    const ColumnCosts weights{.each = packing == Packing::Tight ? costs::tight_column : costs::tightest_column};
    if (ShapePtr columns = columns_of(rows, weights, limit, metrics)) return {columns};
  }
  const auto is_keyword = [](const ShapePtr& row) { return row->is_box() && row->boxes[0].role != BoxRole::Category; };
  std::vector<ShapePtr> result;
  while (!rows.empty()) {
    const Rows list(rows.begin(), std::max(std::ranges::find_if_not(rows, &Shape::is_box), rows.begin() + 1));
    const double any = std::ranges::all_of(list, is_keyword) ? costs::keywords_in_columns : costs::names_in_columns;
    add_list(result, list, {.any = any, .each = costs::column}, limit, metrics);
    rows = rows.subspan(list.size());
  }
  return result;
}

}  // namespace ebnf2svg
