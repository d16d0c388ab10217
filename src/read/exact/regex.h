#pragma once

#include <string>

#include "grammar/expression.h"
#include "grammar/source.h"

namespace ebnf2svg::exact {

struct Regex {
  std::string source;
  std::string flags;
  bool shorthands_are_ascii = false;       ///< `\d`, `\s` and `\w`
  bool dot_stops_at_any_line_end = false;  ///< As in JavaScript; otherwise only at a line feed.
};

/// A plain regular expression as track. One with anchors, look-arounds, lazy loops or back-references is one box, and
/// so is one that cannot be read.
Expression expression_of(const Regex& regex, Span span);

}  // namespace ebnf2svg::exact
