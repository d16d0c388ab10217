#include "layout/rails.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace ebnf2svg {

Marks draw_rail(Shape& shape, std::span<const Port> ports, Rail rail, const Metrics& metrics) {
  assert(!ports.empty() && std::ranges::is_sorted(ports, {}, &Port::at));
  const auto point = [&](int across, int along) {
    return rail.level ? GridPoint{along, across} : GridPoint{across, along};
  };
  const bool forwards = rail.end > ports.front().at;
  const int turn = forwards ? metrics.radius : -metrics.radius;
  Marks carried = rail.through;
  int drawn_to = (forwards ? ports.front() : ports.back()).at + turn;
  for (std::size_t i = 0; i < ports.size(); ++i) {
    const Port& port = ports[forwards ? i : ports.size() - 1 - i];
    const int joins_at = port.at + turn;
    if ((carried | port.marks) != carried) {
      shape.track(carried, {point(rail.at, std::exchange(drawn_to, joins_at)), point(rail.at, joins_at)});
      carried = carried | port.marks;
    }
    shape.track(port.marks, {point(rail.from, port.at), point(rail.at, port.at), point(rail.at, joins_at)});
  }
  shape.track(carried, {point(rail.at, drawn_to), point(rail.at, rail.end)});
  return carried;
}

void draw_funnel(Shape& shape, const Side& side, int from_x, int to_x, const Metrics& metrics) {
  const int rail_x = to_x + (to_x > from_x ? -metrics.radius : metrics.radius);
  const auto main = std::ranges::find(side.ports, side.main, &Port::at);
  assert(main != side.ports.end());
  shape.track(main->marks, {{from_x, side.main}, {to_x, side.main}});
  const auto bring_in = [&](std::span<const Port> ports, int end_y) {
    if (ports.empty()) return;
    const Marks marks = draw_rail(shape, ports, {.from = from_x, .at = rail_x, .end = end_y}, metrics);
    shape.track(marks, {{rail_x, end_y}, {rail_x, side.main}, {to_x, side.main}});
  };
  bring_in({side.ports.begin(), main}, side.main - metrics.radius);
  bring_in({main + 1, side.ports.end()}, side.main + metrics.radius);
}

ShapePtr closed(const ShapePtr& shape, Ends ends, const Metrics& metrics) {
  const int left = ends == Ends::Exit ? 0 : funnel_width(shape->in, metrics);
  const int right = ends == Ends::Entry ? 0 : funnel_width(shape->out, metrics);
  if (left + right == 0) return shape;
  Shape result{.width = left + shape->width + right,
               .height = shape->height,
               .in = left > 0 ? one_port(shape->in.main, shape->in.marks()) : shape->in,
               .out = right > 0 ? one_port(shape->out.main, shape->out.marks()) : shape->out};
  result.place(shape, {left, 0});
  if (left > 0) draw_funnel(result, shape->in, left, 0, metrics);
  if (right > 0) draw_funnel(result, shape->out, left + shape->width, result.width, metrics);
  return shared(std::move(result));
}

ShapePtr centred(const ShapePtr& shape, int width) {
  if (width <= shape->width) return shape;
  const int left = (width - shape->width) / 2;
  Shape result{.width = width, .height = shape->height, .in = shape->in, .out = shape->out};
  result.extend(shape->in, 0, left);
  result.place(shape, {left, 0});
  result.extend(shape->out, left + shape->width, width);
  return shared(std::move(result));
}

void draw_return_arrow(Shape& shape, int left, int right, int y, Marks marks, const Style& style) {
  if (style.arrows_throughout)
    shape.arrows.push_back(
        {.tip = {(left + right - style.metrics.arrow_length) / 2, y}, .heading = west, .marks = marks});
}

}  // namespace ebnf2svg
