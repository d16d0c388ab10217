#pragma once

#include "analysis/parse/recognition.h"
#include "analysis/parse/text_scanner.h"

namespace ebnf2svg {

/// Reads a text as a PEG does: the first branch that matches is taken, and a loop takes all that it can. A rule that
/// starts with itself grows for as long as it matches more. Throws ParseLimit.
Recognition match_first(const Automata& automata, const Rule& start, TextScanner& scanner, bool wants_route);

}  // namespace ebnf2svg
