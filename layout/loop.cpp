// A loop returns below its body or, where going round must be the left branch, above it.

#include <algorithm>
#include <optional>

#include "layout/captions.h"
#include "layout/fitter.h"
#include "layout/rails.h"
#include "layout/repetition.h"

namespace ebnf2svg {
namespace {

struct LoopParts {
  ShapePtr body;  ///< With one entry. If it has several exits, they share the rail of the return.
  ShapePtr separator;
  std::optional<Caption> count;
};

/// The ports of a separator that has its top at `top`. Turned upside down, it keeps its left branches on the left.
std::vector<Port> return_ports(const Side& side, int top, int height, bool upside_down) {
  std::vector<Port> ports = side.ports;
  for (Port& port : ports) port.at = top + (upside_down ? height - port.at : port.at);
  if (upside_down) std::ranges::reverse(ports);
  return ports;
}

ShapePtr loop_of(LoopParts parts, const Style& style) {
  const Metrics& metrics = style.metrics;
  const int radius = metrics.radius;
  const bool below = style.loops_return_below;
  const int inner =
      std::max({parts.body->width, parts.separator->width, parts.count ? parts.count->width - radius : 0, em});
  const bool has_separator = !parts.separator->is_bare();
  const ShapePtr body = centred(parts.body, inner);
  const ShapePtr separator = centred(parts.separator, inner);
  const int left = metrics.rail_inset + radius;
  const int right = left + inner;

  const int near_body = below ? body->height - std::max(body->in.last(), body->out.last())
                              : std::min(body->in.first(), body->out.first());
  const int near_separator = std::min(separator->in.first(), separator->out.first());
  const int gap =
      std::max(has_separator && body->height <= metrics.category_height ? metrics.row_gap : metrics.track_gap,
               2 * radius - near_body - near_separator);
  const int note_height = parts.count ? parts.count->height + metrics.note_gap : 0;
  const int body_top = below ? 0 : note_height + separator->height + gap;
  const int separator_top = below ? body->height + gap : note_height;

  Shape shape{.width = right + left,
              .height = body->height + gap + separator->height + note_height,
              .in = body->in.moved_by(body_top),
              .out = body->out.moved_by(body_top)};
  shape.place(body, {left, body_top});
  shape.place(separator, {left, separator_top}, below ? Facing::Mirrored : Facing::UpsideDown);
  const int turn = below ? radius : -radius;
  const int entry = shape.in.main;
  const auto leaving = return_ports(separator->out, separator_top, separator->height, !below);
  const Marks back = draw_rail(shape, leaving, {.from = left, .at = left - radius, .end = entry + turn}, metrics);
  shape.track(back, {{left - radius, entry + turn}, {left - radius, entry}, {left, entry}});
  shape.extend(shape.in, 0, left);
  if (!has_separator) draw_return_arrow(shape, left, right, separator_top, back, style);

  const auto entering = return_ports(separator->in, separator_top, separator->height, !below);
  const int nearest_exit = below ? shape.out.last() : shape.out.first();
  Rail rail{.from = right, .at = right + radius, .end = nearest_exit + turn};
  if (shape.out.is_open()) {
    // The shared rail forks at its far end: back to the start, or out.
    rail.through = draw_rail(shape, shape.out.ports, rail, metrics);
    const int fork = below ? entering.back().at : entering.front().at;
    shape.width = rail.at + radius;
    shape.track(rail.through, {{rail.at, fork - turn}, {rail.at, fork}, {shape.width, fork}});
    shape.out = one_port(fork, rail.through);
  } else {
    shape.track(back, {{right, nearest_exit}, {rail.at, nearest_exit}, {rail.at, rail.end}});
    shape.extend(shape.out, right, shape.width);
  }
  draw_rail(shape, entering, rail, metrics);

  if (parts.count) {
    parts.count->at = {left + (inner - parts.count->width) / 2, below ? shape.height - parts.count->height : 0};
    shape.captions.push_back(std::move(*parts.count));
  }
  return shared(std::move(shape));
}

}  // namespace

ShapePtr fit_loop(Fitter& fitter, const Node& node, int limit) {
  const Metrics& metrics = fitter.metrics();
  const int room = limit - 2 * (metrics.rail_inset + metrics.radius);
  LoopParts parts{.count = set_count(fitter, *node.as<Loop>(), room)};
  if (!parts.count && is_real_choice(node.separator())) {
    if (ShapePtr drops = fit_drop_loop(fitter, fitter.fit_closed(node.body(), room), node.separator(), limit))
      return drops;
  }
  if (!node.body().is_bare() && is_real_choice(node.body().items().back())) {
    parts.body = closed(fitter.fit(node.body(), room - 3 * metrics.radius), Ends::Entry, metrics);
  } else {
    parts.body = fitter.fit_closed(node.body(), room);
  }
  parts.separator = fitter.fit(node.separator(), room - metrics.radius);
  return loop_of(std::move(parts), fitter.style());
}

}  // namespace ebnf2svg
