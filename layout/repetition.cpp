#include "layout/repetition.h"

#include <algorithm>
#include <optional>

#include "flow/patterns.h"
#include "layout/captions.h"
#include "layout/comb.h"
#include "layout/rails.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t least_drops_on_loop = 3;

//  ─╭─╮──────────
//   │ ├─ a ─╮
//   │ ╰─ b ─┤
//   ╰───<───╯
ShapePtr side_loop(const ShapePtr& body, std::optional<Caption> count, Marks through, const Style& style) {
  const Metrics& metrics = style.metrics;
  const int radius = metrics.radius;
  const int back_rail = metrics.rail_inset;
  const int down_rail = back_rail + 2 * radius;
  const GridPoint at{down_rail + radius, std::max(metrics.track_gap, 2 * radius - body->in.first())};
  const int right_rail = std::max(at.x + body->width + radius, count ? count->width : 0);
  const int back = at.y + std::max(body->height + metrics.track_gap, body->out.last() + 2 * radius);

  Shape shape{.width = right_rail + metrics.rail_inset,
              .height = back,
              .in = one_port(0, through),
              .out = one_port(0, through)};
  shape.place(body, at);
  shape.track(through, {{0, 0}, {shape.width, 0}});
  const Marks marks =
      draw_rail(shape, body->in.moved_by(at.y).ports, {.from = at.x, .at = down_rail, .end = radius}, metrics);
  shape.track(marks, {{down_rail - radius, 0}, {down_rail, 0}, {down_rail, radius}});
  draw_rail(shape, body->out.moved_by(at.y).ports, {.from = at.x + body->width, .at = right_rail, .end = back - radius},
            metrics);
  shape.track(
      marks,
      {{right_rail, back - radius}, {right_rail, back}, {back_rail, back}, {back_rail, 0}, {back_rail + radius, 0}});
  draw_return_arrow(shape, back_rail, right_rail, back, marks, style);
  if (count) {
    count->at = {(shape.width - count->width) / 2, back + metrics.note_gap};
    shape.height = count->at.y + count->height;
    shape.captions.push_back(std::move(*count));
  }
  return shared(std::move(shape));
}

//   ╭─────────╮
//  ─╰─╮── a ──┤
//     ├── b ──╯
//     ╰──────────
ShapePtr operator_loop(const ShapePtr& body, Marks through, const Metrics& metrics) {
  const int radius = metrics.radius;
  const int back_rail = metrics.rail_inset;
  const int join = back_rail + radius;
  const GridPoint at{join + 2 * radius,
                     std::max({metrics.track_gap, 2 * radius - body->in.first(), 2 * radius - body->out.first()})};
  const int right_rail = at.x + body->width + radius;
  const int bottom = at.y + std::max(body->height + metrics.track_gap, body->in.last() + 2 * radius);

  Side ways = body->in.moved_by(at.y);
  ways.ports.push_back({bottom, through});
  Shape shape{.width = right_rail + metrics.rail_inset,
              .height = bottom,
              .in = one_port(ways.main, through),
              .out = one_port(bottom, through),
              .bottom_is_free = true};
  shape.place(body, at);
  shape.track(through, {{0, ways.main}, {join, ways.main}});
  draw_funnel(shape, ways, at.x, join, metrics);
  shape.track(through, {{at.x, bottom}, {shape.width, bottom}});
  const Marks marks = draw_rail(shape, body->out.moved_by(at.y).ports,
                                {.from = at.x + body->width, .at = right_rail, .end = radius}, metrics);
  shape.track(marks,
              {{right_rail, radius}, {right_rail, 0}, {back_rail, 0}, {back_rail, ways.main}, {join, ways.main}});
  return shared(std::move(shape));
}

}  // namespace

bool is_real_choice(const Node& node) {
  return node.is<Choice>() && std::ranges::count_if(node.parts(), [](const Node& way) { return !way.is_bare(); }) > 1;
}

ShapePtr fit_repetition(Fitter& fitter, const Node& node, int limit) {
  const Node* loop = optional_part(node);
  if (loop == nullptr || !loop->is<Loop>() || !loop->separator().is_bare() || loop->body().is_bare()) return nullptr;
  const Node& body = loop->body();
  // These shapes have no track that is the bypass alone, or the return alone, so neither could be marked.
  const Marks marks = node.marks();
  if (!marks.same_versions(node.parts()[1].marks()) || !body.marks().same_versions(loop->separator().marks()))
    return nullptr;

  const Metrics& metrics = fitter.metrics();
  const int room = limit - 2 * metrics.rail_inset - 4 * metrics.radius;
  std::optional<Caption> count = set_count(fitter, *loop->as<Loop>(), room);
  if (ShapePtr drops = count ? nullptr : fit_drop_loop(fitter, bare_track(marks), body, limit)) return drops;
  const ShapePtr shape = fitter.fit(body, room);
  const bool fans_out = is_real_choice(body.items().front()) && shape->in.is_open();
  const bool gathers = is_real_choice(body.items().back()) && shape->out.is_open();
  if (fitter.style().repeated_choice == RepeatedChoice::OperatorLoop)
    return gathers && !count ? operator_loop(shape, marks, metrics) : nullptr;
  const bool suits_side_loop = fans_out || gathers || shape->in.main != shape->out.main;
  return suits_side_loop ? side_loop(shape, std::move(count), marks, fitter.style()) : nullptr;
}

ShapePtr fit_drop_loop(Fitter& fitter, const ShapePtr& body, const Node& operators, int limit) {
  if (!fitter.style().sideways_combs || operators.ways().size() < least_drops_on_loop ||
      !std::ranges::all_of(operators.ways(), suits_drop))
    return nullptr;
  const Metrics& metrics = fitter.metrics();
  const int radius = metrics.radius;
  const std::vector<BoxShape> boxes = drop_boxes(fitter, operators.ways());
  const int back_rail = metrics.rail_inset;
  const int join = back_rail + radius;
  const int body_end = join + body->width;
  const int line = body->out.main;
  Shape shape{.width = body_end + metrics.link + drops_width(boxes, metrics),
              .height = std::max(line + drops_height(metrics), body->height + metrics.track_gap),
              .in = body->in,
              .out = body->out};
  if (shape.width > limit) return nullptr;

  shape.place(body, {join, 0});
  shape.extend(body->in, 0, join);
  shape.extend(body->out, body_end, shape.width);
  const std::vector<Port> drops = draw_drops(shape, boxes, {body_end + metrics.link, line}, metrics);
  for (const Port& drop : drops)
    shape.track(drop.marks, {{drop.at - radius, line}, {drop.at, line}, {drop.at, line + radius}});
  const int boxes_end = line + drops_height(metrics) - radius - metrics.tail;
  const Marks marks =
      draw_rail(shape, drops, {.from = boxes_end, .at = shape.height, .end = join, .level = true}, metrics);
  shape.track(marks,
              {{join, shape.height}, {back_rail, shape.height}, {back_rail, body->in.main}, {join, body->in.main}});
  draw_return_arrow(shape, join, drops.front().at - radius, shape.height, marks, fitter.style());
  return shared(std::move(shape));
}

}  // namespace ebnf2svg
