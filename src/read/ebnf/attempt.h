#pragma once

#include "read/ebnf/parse/rules.h"
#include "read/reader.h"

namespace ebnf2svg {

/// One reading of one file, from its tokens to its rules.
struct Attempt {
  Dialect dialect;
  Scan scanned;
  std::vector<RuleText> rule_texts;  ///< They point into `scanned`.
  Names names;
  Definitions definitions;
  Pragmas pragmas;
  Assumptions assumptions;  ///< From the file's own pragmas.
  Diagnostics diagnostics;
  std::vector<Span> accounted;
  std::size_t errors = 0;
  bool has_misplaced_signs = false;
  int objections = 0;               ///< What its errors, doubts and skipped lines cost.
  int oddness = 0;                  ///< What the shape of its rules costs.
  mutable std::optional<int> gain;  ///< Found by `cost`, since most files are read in only one way.

  /// Lower is better.
  int cost() const;
};

/// A text to be read in several ways.
struct ReadingTask {
  const GrammarText& grammar;
  const Source& source;
  Subject subject;

  LineFinder line_finder() const;
};

/// `names` are those of the grammar's other files. Throws LocatedError past the limit on rules.
Attempt attempt_reading(const ReadingTask& task, Dialect dialect, Names names = {}, bool strict = false);

}  // namespace ebnf2svg
