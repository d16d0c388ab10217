#include "layout/comb.h"

#include <algorithm>

#include "flow/patterns.h"
#include "grammar/text.h"
#include "layout/rails.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t most_characters_on_drop = 3;
constexpr int ample_width = 100 * em;

ShapePtr comb_of(std::span<const BoxShape> boxes, const Metrics& metrics) {
  Shape comb{.width = drops_width(boxes, metrics),
             .height = drops_height(metrics),
             .top_is_free = true,
             .bottom_is_free = true};
  const std::vector<Port> drops = draw_drops(comb, boxes, {0, 0}, metrics);
  comb.in = one_port(0, draw_rail(comb, drops, {.from = metrics.radius, .at = 0, .end = 0, .level = true}, metrics));
  comb.out = one_port(
      comb.height,
      draw_rail(
          comb, drops,
          {.from = comb.height - metrics.radius - metrics.tail, .at = comb.height, .end = comb.width, .level = true},
          metrics));
  return shared(std::move(comb));
}

/// The first boxes that fit `limit`, and at least one.
std::size_t boxes_within(std::span<const BoxShape> boxes, int limit, const Metrics& metrics) {
  int width = drops_width(boxes.first(1), metrics);
  std::size_t count = 1;
  while (count < boxes.size() && (width += metrics.drop_gap + boxes[count].width) <= limit) ++count;
  return count;
}

}  // namespace

bool suits_drop(const Node& way) {
  return is_test(way, TestKind::Token) && !way.as<TestBox>()->guard &&
         character_count(label_of(way)) <= most_characters_on_drop;
}

std::vector<BoxShape> drop_boxes(Fitter& fitter, std::span<const Node> ways) {
  std::vector<BoxShape> boxes;
  for (const Node& way : ways) boxes.push_back(fitter.fit(way, ample_width)->boxes[0]);
  return boxes;
}

int drops_width(std::span<const BoxShape> boxes, const Metrics& metrics) {
  int width = 2 * metrics.rail_inset - metrics.drop_gap;
  for (const BoxShape& box : boxes) width += box.width + metrics.drop_gap;
  return width;
}

int drops_height(const Metrics& metrics) {
  return 2 * metrics.radius + metrics.lead + metrics.test_height + metrics.tail;
}

std::vector<Port> draw_drops(Shape& shape, std::span<const BoxShape> boxes, GridPoint at, const Metrics& metrics) {
  std::vector<Port> drops;
  const int top = at.y + metrics.radius + metrics.lead;
  for (int x = at.x + metrics.rail_inset; BoxShape box : boxes) {
    const int middle = x + box.width / 2;
    box.at = {x, top};
    box.is_on_drop = true;
    x += box.width + metrics.drop_gap;
    shape.track(box.marks, {{middle, at.y + metrics.radius}, {middle, top}});
    shape.arrows.push_back({.tip = {middle, top}, .heading = south, .marks = box.marks});
    drops.push_back({middle, box.marks});
    shape.boxes.push_back(std::move(box));
  }
  return drops;
}

std::vector<ShapePtr> fit_combs(Fitter& fitter, std::span<const Node> ways, int limit) {
  const Metrics& metrics = fitter.metrics();
  const std::vector<BoxShape> boxes = drop_boxes(fitter, ways);
  std::size_t tiers = 0;
  for (std::span rest(boxes); !rest.empty(); ++tiers) rest = rest.subspan(boxes_within(rest, limit, metrics));
  std::vector<ShapePtr> combs;
  for (std::span rest(boxes); !rest.empty();) {
    const std::size_t tiers_left = tiers - std::min(tiers - 1, combs.size());
    const std::size_t count = std::min(boxes_within(rest, limit, metrics), (rest.size() + tiers_left - 1) / tiers_left);
    combs.push_back(count == 1 ? fitter.fit(ways[ways.size() - rest.size()], limit)
                               : comb_of(rest.first(count), metrics));
    rest = rest.subspan(count);
  }
  return combs;
}

}  // namespace ebnf2svg
