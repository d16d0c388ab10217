#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/language/first_sets.h"
#include "analysis/language/sentences.h"
#include "analysis/language/spacing.h"
#include "analysis/parse/chart.h"
#include "analysis/parse/recognition.h"
#include "grammar/diagnostic.h"
#include "grammar/visible.h"

namespace ebnf2svg {

/// A rule with its argument.
using ParseStart = std::pair<const Rule*, std::int64_t>;

struct TextEdit {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string text;  ///< What goes in its place.
};

struct ParsedText {
  Recognition verdict;
  /// What could not be judged, with the place in the grammar and what was assumed.
  Diagnostics assumptions;
  bool assumes_conditions = false;
};

struct TextParserOptions {
  Spacing spacing;
  /// `Significant` is for Richards' two rules.
  Order order = Order::Free;
  bool wants_routes = false;
  /// Each terminal of a text ends with a `token_separator`, and no rule is a word.
  bool is_separated = false;
  std::optional<std::set<std::string>> open_ended;  ///< As for `Automata`.
};

/// Says whether texts conform to a grammar, which must outlive it. Its methods throw ParseLimit.
class TextParser {
 public:
  /// Throws LocatedError past a limit.
  TextParser(const FlowGrammar& flows, const std::vector<ParseStart>& starts, TextParserOptions options);

  ParsedText parse(std::string_view text, ParseStart start) const;
  /// Takes its steps from `steps_left`, in place of the usual limit.
  ParsedText parse(std::string_view text, ParseStart start, std::int64_t& steps_left) const;
  /// The token or character at `offset`.
  std::string_view unit_at(std::string_view text, std::size_t offset) const;
  /// The fewest edits that make a text conform which was rejected at `offset`; nothing if none is found within the
  /// limits.
  std::optional<std::vector<TextEdit>> repair(std::string_view text, ParseStart start, std::size_t offset) const;

 private:
  static std::map<ParseStart, int> add_starts(Automata& automata, const std::vector<ParseStart>& starts);
  static std::vector<int> add_skipped(Automata& automata);

  Recognition by_chart(TextScanner& scanner, ParseStart start) const;
  Recognition by_richards(TextScanner& scanner, ParseStart start) const;
  std::string shown_at(int point) const;
  std::optional<std::vector<TextEdit>> spelt_out(std::string_view text, const std::vector<ChartEdit>& edits,
                                                 ParseStart start) const;

  TextParserOptions options_;
  Automata automata_;
  std::map<ParseStart, int> starts_;
  std::vector<int> skipped_;
  TokenTable table_;
  FirstSets sets_;
};

/// With `spaced`, a space stands on each side of what is put in.
std::string with_edits(std::string_view text, const std::vector<TextEdit>& edits, bool spaced);

}  // namespace ebnf2svg
