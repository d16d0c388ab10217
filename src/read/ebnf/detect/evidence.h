#pragma once

#include <string_view>

#include "read/ebnf/scan/scanner.h"
#include "read/ebnf/token.h"

namespace ebnf2svg {

/// Counts of whatever tells one way of writing from another, taken from a first, tolerant scan.
struct Evidence {
  int heads = 0, angle_heads = 0, spaced_heads = 0, hyphenated_heads = 0;
  int semicolons = 0, periods = 0, semicolon_comments = 0;
  int commas = 0, juxtapositions = 0, bars = 0, slashes = 0, braces = 0, braces_before_ellipsis = 0, classes = 0;
  int numeric_values = 0, prefix_repeats = 0, counters = 0, postfixes = 0, iso_operators = 0;
  int quoted = 0, quoted_words = 0, unquoted = 0, open_quotes = 0;
};

Evidence gather_evidence(std::string_view text, Feature defines, const Vocabulary& vocabulary);

/// How many bracketed texts of a `::=` grammar look like character classes, and how many like options.
struct BracketVotes {
  int classes = 0, options = 0, unclear = 0;
};

BracketVotes bracket_votes(std::string_view text);

/// How a BNF grammar without quotes marks repetitions and options.
struct BareEvidence {
  int ellipses = 0, postfixes = 0, optional_postfixes = 0, empty_names = 0;
};

BareEvidence bare_evidence(std::string_view text, Features features, const Vocabulary& vocabulary);

}  // namespace ebnf2svg
