#pragma once

#include <string>

#include "tests/support/language.h"

namespace ebnf2svg::testing {

/// A text figure without a title, as a reader sees it who knows only what the manual says.
struct TextReadback {
  /// Its labels have no spaces, since a label may wrap at one.
  Machine machine;
  /// Loose ends, and track whose direction is in doubt or contradicted, one a line.
  std::string faults;
};

/// Every character must take one cell. With `skipped`, track and boxes that have that sign are left out.
TextReadback read_text_back(const std::string& figure, char skipped = 0);

Machine without_spaces(Machine machine);

}  // namespace ebnf2svg::testing
