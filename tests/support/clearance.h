#pragma once

#include "layout/figure.h"

namespace ebnf2svg::testing {

std::vector<Segment> segments_of(const Figure& figure);

/// Whatever overlaps, crosses, leaves the figure or is tighter than the spacing floors, one a line. For 14px figures.
std::string clearance_faults(const Figure& figure);

/// What a box shows, its guard included.
std::string text_in(const Box& box);

}  // namespace ebnf2svg::testing
