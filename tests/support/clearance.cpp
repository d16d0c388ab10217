#include "tests/support/clearance.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "grammar/text.h"
#include "layout/style.h"

namespace ebnf2svg::testing {
namespace {

Rect bounds_of(const Segment& s) {
  return {std::min(s.from.x, s.to.x), std::min(s.from.y, s.to.y), std::abs(s.to.x - s.from.x),
          std::abs(s.to.y - s.from.y)};
}

Rect bounds_of(const TextLine& line, double size) {
  return {line.origin.x, line.origin.y - 0.75 * size, line.shaped->width * size, 0.95 * size};
}

/// Touching at an edge is not overlapping.
bool overlap(const Rect& a, const Rect& b) {
  constexpr double touch = 0.01;
  return a.x + touch < b.x + b.width && b.x + touch < a.x + a.width && a.y + touch < b.y + b.height &&
         b.y + touch < a.y + a.height;
}

bool holds(const Rect& outer, const Rect& inner, double margin = 0) {
  return inner.x >= outer.x + margin && inner.x + inner.width <= outer.x + outer.width - margin && inner.y >= outer.y &&
         inner.y + inner.height <= outer.y + outer.height;
}

std::string track_faults(const std::vector<Segment>& segments) {
  constexpr double least_gap = 0.5 * em;
  std::string faults;
  for (const Segment& a : segments) {
    const Rect rect = bounds_of(a);
    for (const Segment& b : a.turn == Turn::None ? std::span(segments) : std::span<const Segment>()) {
      const Rect other = bounds_of(b);
      if (overlap(rect, other)) faults += "tracks cross\n";
      const bool level = rect.height == 0 && other.height == 0 && rect.y != other.y;
      const bool upright = rect.width == 0 && other.width == 0 && rect.x != other.x;
      if ((level && overlap({rect.x, rect.y - least_gap, rect.width, 2 * least_gap}, other)) ||
          (upright && overlap({rect.x - least_gap, rect.y, 2 * least_gap, rect.height}, other))) {
        faults += "parallel tracks are cramped\n";
      }
    }
  }
  return faults;
}

}  // namespace

std::vector<Segment> segments_of(const Figure& figure) {
  std::vector<Segment> segments;
  for (const Track& track : figure.main.tracks)
    segments.insert(segments.end(), track.segments.begin(), track.segments.end());
  return segments;
}

std::string clearance_faults(const Figure& figure) {
  const std::vector<Segment> segments = segments_of(figure);
  std::string faults = track_faults(segments);
  std::vector<Rect> solids;
  for (const Drawing* drawing : {&figure.main, &figure.notes}) {
    for (const Box& box : drawing->boxes) {
      solids.push_back(box.rect);
      if (box.rect.height < 1.6 * em) faults += "a box is too low\n";
      for (const Text& text : box.texts) {
        const auto fits = [&](const TextLine& line) { return holds(box.rect, bounds_of(line, text.size), 0.4 * em); };
        if (!std::ranges::all_of(text.lines, fits)) faults += text_in(box) + " does not fit its box\n";
      }
    }
    for (const Text& text : drawing->texts) {
      for (const TextLine& line : text.lines) solids.push_back(bounds_of(line, text.size));
    }
  }
  const Rect page{0, 0, figure.width, figure.height};
  for (const Rect& solid : solids) {
    if (!holds(page, solid)) faults += "a box or text leaves the figure\n";
    if (std::ranges::count_if(solids, [&](const Rect& other) { return overlap(solid, other); }) > 1)
      faults += "boxes or texts overlap\n";
    if (std::ranges::any_of(segments, [&](const Segment& s) { return overlap(solid, bounds_of(s)); }))
      faults += "track runs through a box or text\n";
  }
  if (!std::ranges::all_of(segments, [&](const Segment& s) { return holds(page, bounds_of(s)); }))
    faults += "track leaves the figure\n";
  for (const Arrow& arrow : figure.main.arrows) {
    if (!holds(page, bounds_of({arrow.points[0], arrow.points[2]}))) faults += "an arrow leaves the figure\n";
  }
  return faults;
}

std::string text_in(const Box& box) {
  std::vector<std::string> texts;
  for (const Text& text : box.texts) {
    std::string& whole = texts.emplace_back();
    for (const TextLine& line : text.lines) whole += line.shaped->text + (line.space_follows ? " " : "");
  }
  return joined(texts, " ");
}

}  // namespace ebnf2svg::testing
