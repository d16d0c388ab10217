#include "layout/shortcuts.h"

#include <algorithm>

#include "layout/rails.h"

namespace ebnf2svg {

bool may_share_track(const Fitter& fitter, std::span<const Node> parts) {
  bool is_unmarked = fitter.shares_track();
  for (const Node& part : parts) for_each_node(part, [&](const Node& node) { is_unmarked &= node.marks() == Marks(); });
  return is_unmarked;
}

//  ── upper ─┬──────────
//  ── lower ─╰─ tail ───
ShapePtr fit_bridge(Fitter& fitter, const Bridge& bridge, int limit) {
  const Metrics& metrics = fitter.metrics();
  const int radius = metrics.radius;
  const int gap = 2 * radius + metrics.link;
  // The longer side gives way first.
  const int least_tail = std::min(closed(fitter.fit(bridge.tail, limit), Ends::Entry, metrics)->width, limit / 2);
  const auto start = [&](const Node& node) {
    return closed(fitter.fit(node, limit - least_tail - gap - 2 * radius), Ends::Exit, metrics);
  };
  const ShapePtr upper = start(bridge.upper);
  const ShapePtr lower = start(bridge.lower);
  const int fork = std::max(upper->width, lower->width) + metrics.link;
  const int left = fork + 2 * radius;
  ShapePtr tail = closed(fitter.fit(bridge.tail, limit - left), Ends::Entry, metrics);
  if (left + tail->width > limit)
    tail = closed(fitter.fit(bridge.tail, limit - left - 2 * radius), Ends::Entry, metrics);
  if (left + tail->width > limit) return nullptr;

  const int bypass = upper->out.main;
  const int tail_top = bypass + std::max(metrics.track_gap, 2 * radius - tail->out.first());
  const int lower_top = std::max({upper->height + metrics.track_gap, upper->in.last() + 2 * radius - lower->in.first(),
                                  std::max(tail_top + tail->in.main, bypass + 2 * radius) - lower->out.main});
  const int line = lower_top + lower->out.main;
  const GridPoint at{left, line - tail->in.main};
  Shape shape{.width = left + tail->width,
              .height = std::max(lower_top + lower->height, at.y + tail->height),
              .in = upper->in,
              .out = upper->out};
  for (const Port& port : lower->in.moved_by(lower_top).ports) shape.in.ports.push_back(port);
  for (const Port& port : tail->out.moved_by(at.y).ports) shape.out.ports.push_back(port);
  shape.place(upper, {0, 0});
  shape.place(lower, {0, lower_top});
  shape.place(tail, at);
  shape.track({}, {{upper->width, bypass}, {shape.width, bypass}});
  shape.track({}, {{lower->width, line}, {left, line}});
  shape.track({}, {{fork, bypass}, {fork + radius, bypass}, {fork + radius, line}, {left, line}});
  return shared(std::move(shape));
}

//            ╭─────────────
//  ─┬─ item ─┴─ separator ─┬─
//   ╰───────────<──────────╯
ShapePtr fit_open_list(Fitter& fitter, const OpenList& list, int limit) {
  const Metrics& metrics = fitter.metrics();
  const int radius = metrics.radius;
  const int left = metrics.rail_inset + radius;
  const ShapePtr separator = fitter.fit_closed(list.separator, limit / 3);
  const ShapePtr item = fitter.fit_closed(list.item, limit - separator->width - 2 * left - 2 * radius);
  const int fork = left + item->width;
  const int right = fork + 2 * radius + separator->width;
  if (right + left > limit) return nullptr;

  const int rise =
      std::max(separator->in.main + metrics.track_gap, 2 * radius + separator->in.main - separator->out.main);
  const int line = std::max(item->out.main, rise);
  const GridPoint item_at{left, line - item->out.main};
  const GridPoint separator_at{fork + 2 * radius, line - separator->in.main};
  const int entry = item_at.y + item->in.main;
  const int exit = separator_at.y + separator->out.main;
  const int back = std::max(std::max(item_at.y + item->height, separator_at.y + separator->height) + metrics.track_gap,
                            std::max(entry, exit) + 2 * radius);
  Shape shape{.width = right + left, .height = back, .in = one_port(entry, {}), .out = {{{line - rise}, {exit}}, exit}};
  shape.place(item, item_at);
  shape.place(separator, separator_at);
  shape.extend(shape.in, 0, left);
  shape.track({}, {{fork, line}, {separator_at.x, line}});
  shape.track({}, {{fork, line}, {fork + radius, line}, {fork + radius, line - rise}, {shape.width, line - rise}});
  shape.track({}, {{right, exit}, {shape.width, exit}});
  shape.track({}, {{right, exit},
                   {right + radius, exit},
                   {right + radius, back},
                   {left - radius, back},
                   {left - radius, entry},
                   {left, entry}});
  draw_return_arrow(shape, left, right, back, {}, fitter.style());
  return shared(std::move(shape));
}

}  // namespace ebnf2svg
