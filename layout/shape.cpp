#include "layout/shape.h"

#include <algorithm>
#include <cassert>

namespace ebnf2svg {

Marks Side::marks() const {
  Marks all = untravelled;
  for (const Port& port : ports) all = all | port.marks;
  return all;
}

Side Side::moved_by(int distance) const {
  Side moved = *this;
  for (Port& port : moved.ports) port.at += distance;
  moved.main += distance;
  return moved;
}

void Shape::track(Marks marks, std::initializer_list<GridPoint> corners) {
  const GridPoint first = *corners.begin();
  const GridPoint last = *(corners.end() - 1);
  if (corners.size() == 2 && first.x == last.x && first.y == last.y) return;
  [[maybe_unused]] const auto is_slanted = [](GridPoint a, GridPoint b) { return a.x != b.x && a.y != b.y; };
  assert(std::ranges::adjacent_find(corners, is_slanted) == corners.end());
  constexpr std::size_t usual_strokes = 4;
  strokes.reserve(usual_strokes);
  Stroke& stroke = strokes.emplace_back(Stroke{.marks = marks});
  for (const GridPoint corner : corners) stroke.corners.at(stroke.count++) = corner;
}

void Shape::place(ShapePtr child, GridPoint at, Facing facing) {
  assert(at.x >= 0 && at.y >= 0);
  penalty += child->penalty;
  wrap_depths.insert(wrap_depths.end(), child->wrap_depths.begin(), child->wrap_depths.end());
  has_bypass_on_top |= at.y == 0 && facing == Facing::Forwards && (child->is_bare() || child->has_bypass_on_top);
  children.push_back({std::move(child), at, facing});
}

void Shape::deepen_wraps() {
  for (int& depth : wrap_depths) ++depth;
}

void Shape::extend(const Side& side, int from_x, int to_x) {
  for (const Port& port : side.ports) track(port.marks, {{from_x, port.at}, {to_x, port.at}});
}

ShapePtr bare_track(Marks marks) {
  return shared({.in = one_port(0, marks), .out = one_port(0, marks), .bottom_is_free = true});
}

ShapePtr with_penalty(const ShapePtr& shape, double more) {
  Shape copy = *shape;
  copy.penalty += more;
  return shared(std::move(copy));
}

}  // namespace ebnf2svg
