#pragma once

#include <string>
#include <vector>

#include "analysis/compare/compare.h"

namespace ebnf2svg {

struct ReviewUser {
  std::string name;
  std::string stem;  ///< Empty unless that rule differs too.
};

struct ReviewEntry {
  const RuleDifference* difference = nullptr;
  std::string stem;
  std::vector<ReviewUser> used_by;
  /// For the page. A version that does not exist has none.
  std::string merged_svg, old_svg, new_svg;
  std::string merged_text;  ///< For the summary, in place of an image.
};

/// What a reviewer is shown about a change to a grammar.
struct Review {
  std::string old_title;
  std::string new_title;
  std::string totals;
  std::string legend;  ///< Of the figures in characters.
  std::vector<ReviewEntry> entries;
};

/// Everything but the figures. `differences` must outlive the result.
Review compile_review(const std::vector<RuleDifference>& differences, const FlowGrammar& new_flows);

/// One statement about a rule, such as "now accepts" with its example.
struct Statement {
  std::string words;
  std::string example;
};

std::vector<Statement> statements_on(const RuleDifference& difference);

/// "5 rules differ: 1 added, 4 changed".
std::string review_totals(const std::vector<RuleDifference>& differences);

/// A line for each rule, and then the totals.
std::string review_text(const std::vector<RuleDifference>& differences, bool coloured);
/// For a pull request. It holds each merged figure as text, or else refers to it as `<stem>.<extension>`.
std::string review_markdown(const Review& review, std::string_view extension);
/// One self-contained page. `css` is the user's.
std::string review_html(const Review& review, const std::string& css);

}  // namespace ebnf2svg
