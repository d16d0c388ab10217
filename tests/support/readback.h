#pragma once

#include "layout/figure.h"
#include "tests/support/language.h"

namespace ebnf2svg::testing {

/// A figure as a reader sees it, from its geometry alone: a train keeps its heading at every junction.
struct Readback {
  /// Its moves are in order, the traveller's left branch first.
  Machine machine;
  /// Loose ends, two-way track, crossings, overlaps, cramped track and wrong arrows, one a line.
  std::string faults;

  /// The labels that may follow `sentence`, left branch first, with "exit" for the exit.
  std::string ahead_of(const Words& sentence) const;
};

/// With `allows_dead_ends`, track may stop short, as it does when the removed parts of a merged figure are left out.
Readback read_back(const Figure& figure, bool allows_dead_ends = false);

/// How many different x the upright tracks have.
std::size_t rail_count(const Figure& figure);

}  // namespace ebnf2svg::testing
