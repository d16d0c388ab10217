#pragma once

// Earley's recogniser, over automata. An item is a point and the call in which it is reached; a call knows the items
// that wait for it. With edits allowed, items also carry a cost, and the cheapest are taken first.
#include <memory>
#include <optional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/language/first_sets.h"
#include "analysis/parse/text_scanner.h"

namespace ebnf2svg {

/// One insertion, deletion or replacement.
struct ChartEdit {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::optional<int> point;  ///< Whose leaf or word goes in its place.
};

struct ChartRequest {
  int automaton = 0;
  std::size_t start = 0;
  std::optional<std::size_t> goal;  ///< Where the match must end; without it, all ends are wanted.
  /// The points that could have gone on from here are wanted.
  std::optional<std::size_t> explained;
  bool wants_route = false;
  int most_edits = 0;
  std::vector<std::pair<std::size_t, std::size_t>> editable;  ///< From and to, both included.
};

struct ChartResult {
  std::vector<std::size_t> ends;  ///< In order.
  std::size_t furthest = 0;
  std::vector<int> expected;
  std::vector<ChartEdit> edits;  ///< The fewest that reach the goal.
  std::set<int> route;           ///< The points that some way to the goal passes.
};

/// What the runs over one text share. Words and exceptions are runs of their own.
class Chart {
 public:
  /// `skipped` are the automata of comments and their like.
  Chart(const Automata& automata, const FirstSets& sets, const std::vector<int>& skipped, TextScanner& scanner);
  ~Chart();
  Chart(const Chart&) = delete;
  Chart& operator=(const Chart&) = delete;

  /// Throws ParseLimit.
  ChartResult run(const ChartRequest& request);
  /// Where the word that `automaton` matches from `at` may end.
  std::vector<std::size_t> word_ends(int automaton, std::size_t at);
  /// Where the next token starts.
  std::optional<std::size_t> after_gap(std::size_t at);

 private:
  class Run;

  bool may_start(int point, std::size_t at) const;

  const Automata& automata_;
  const FirstSets& sets_;
  const std::vector<int>& skipped_;
  TextScanner& scanner_;
  std::vector<std::unique_ptr<Run>> runs_;  ///< One for each depth, so that their tables are made once.
  std::size_t depth_ = 0;
  std::pair<std::size_t, std::size_t> last_gap_{std::string_view::npos, 0};
};

}  // namespace ebnf2svg
