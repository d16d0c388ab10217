#pragma once

#include <string>
#include <vector>

#include "analysis/compare/changed_ways.h"
#include "analysis/compare/effects.h"
#include "document/review/marked_lines.h"

namespace ebnf2svg {

struct ReviewUser {
  std::string name;
  std::string stem;  ///< Empty unless that rule differs too.
};

/// One statement about a rule or a grammar, such as "now accepts" with its example.
struct Statement {
  std::string words;
  std::string example;
};

struct ReviewEntry {
  const RuleDifference* difference = nullptr;
  std::string stem;
  std::vector<ReviewUser> used_by;
  std::vector<ChangedWay> ways;
  std::vector<MarkedLine> lines;
  /// The merged figure in characters; empty unless the rule has changed ways.
  std::string plain_figure, coloured_figure;
  /// For the page. A version that does not exist has none.
  std::string merged_svg, old_svg, new_svg;
};

/// What a reviewer is shown about a change to a grammar.
struct Review {
  std::string old_title;
  std::string new_title;
  std::vector<Statement> alerts;  ///< Names that have lost their rules, and rules that cannot be read.
  std::string verdict;
  std::vector<Statement> examples;  ///< For the verdict, as text.
  std::string totals;
  std::string legend;  ///< Of the figures in characters.
  std::vector<ReviewEntry> entries;
};

/// Everything but the figures and the ways. `differences` must outlive the result.
Review compile_review(const std::vector<RuleDifference>& differences, const GrammarEffect& whole,
                      const Grammar& old_grammar, const Grammar& new_grammar, const Sources& sources);

/// What shows its effect, with examples as symbols.
std::vector<Statement> statements_on(const RuleDifference& difference);
/// Its examples as text, and its changed ways.
std::vector<Statement> details_of(const ReviewEntry& entry);

/// The verdict, a line for each rule, the totals, and then each rule in full.
std::string review_text(const Review& review, bool coloured);
/// For a pull request: it needs no other file.
std::string review_markdown(const Review& review);
/// One self-contained page. `css` is the user's.
std::string review_html(const Review& review, const std::string& css);

}  // namespace ebnf2svg
