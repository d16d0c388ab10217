#include "layout/shape.h"

#include <algorithm>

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

void Shape::track(Marks marks, std::initializer_list<Spot> spots) {
  const Spot first = *spots.begin();
  const Spot last = *(spots.end() - 1);
  if (spots.size() == 2 && first.x == last.x && first.y == last.y) return;
  if (strokes.empty()) strokes.reserve(4);
  Stroke& stroke = strokes.emplace_back(Stroke{.marks = marks});
  for (const Spot spot : spots) stroke.spots.at(stroke.count++) = spot;
}

void Shape::place(ShapePtr child, Spot at, Facing facing) {
  penalty += child->penalty;
  children.push_back({std::move(child), at, facing});
}

void Shape::extend(const Side& side, int from_x, int to_x) {
  for (const Port& port : side.ports) track(port.marks, {{from_x, port.at}, {to_x, port.at}});
}

ShapePtr bare_track(Marks marks) {
  return shared({.in = one_port(0, marks), .out = one_port(0, marks), .has_floor = true});
}

}  // namespace ebnf2svg
