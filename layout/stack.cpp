#include "layout/stack.h"

#include <algorithm>

namespace ebnf2svg {
namespace {

void add_ports(Side& side, const Side& more, int top) {
  for (const Port& port : more.ports) {
    if (side.ports.empty() || side.last() != top + port.at) side.ports.push_back({top + port.at, port.marks});
    side.ports.back().marks = side.ports.back().marks | port.marks;
  }
}

bool shares_line(const Shape& upper, const Shape& lower) {
  if (upper.is_bare() == lower.is_bare()) return false;
  if (lower.is_bare()) return upper.bottom_is_free && upper.out.ports.back().marks.same_versions(lower.out.marks());
  return lower.top_is_free && lower.in.ports.front().marks.same_versions(upper.in.marks());
}

/// Where `row` goes under a stack whose last row is `above`.
int top_for(const Shape& row, const Shape& above, const Shape& stack, const Metrics& metrics) {
  const auto only_boxes = [&](const Shape& shape) {
    return !shape.is_bare() && shape.height <= metrics.category_height && shape.is_level();
  };
  const int clear =
      shares_line(above, row) ? 0 : (only_boxes(above) && only_boxes(row) ? metrics.row_gap : metrics.track_gap);
  const auto ports_fit = [&](int top) {
    const auto apart = [&](int upper, int lower) { return lower == upper || lower - upper >= 2 * metrics.radius; };
    return apart(stack.in.last(), top + row.in.first()) && apart(stack.out.last(), top + row.out.first());
  };
  if (clear == 0 && ports_fit(stack.height)) return stack.height;
  return std::max({stack.height + (clear == 0 ? metrics.track_gap : clear),
                   stack.in.last() + 2 * metrics.radius - row.in.first(),
                   stack.out.last() + 2 * metrics.radius - row.out.first()});
}

}  // namespace

ShapePtr stack_of(std::span<const ShapePtr> rows, MainRows main, const Metrics& metrics) {
  if (rows.size() == 1) return rows[0];
  Shape stack{.top_is_free = rows.front()->top_is_free, .bottom_is_free = rows.back()->bottom_is_free};
  stack.width = em;
  for (const ShapePtr& row : rows) stack.width = std::max(stack.width, row->width);
  stack.children.reserve(rows.size());
  stack.in.ports.reserve(rows.size());
  stack.out.ports.reserve(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Shape& row = *rows[i];
    const int top = i == 0 ? 0 : top_for(row, *rows[i - 1], stack, metrics);
    add_ports(stack.in, row.in, top);
    add_ports(stack.out, row.out, top);
    if (i == main.entry) stack.in.main = top + row.in.main;
    if (i == main.exit) stack.out.main = top + row.out.main;
    stack.place(rows[i], {0, top});
    stack.extend(row.out.moved_by(top), row.width, stack.width);
    stack.height = top + row.height;
  }
  const bool can_leave_level = std::ranges::find(stack.out.ports, stack.in.main, &Port::at) != stack.out.ports.end();
  if (can_leave_level && main.exit == main.entry) stack.out.main = stack.in.main;
  return shared(std::move(stack));
}

}  // namespace ebnf2svg
