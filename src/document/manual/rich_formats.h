#pragma once

// In a manual, the text of a `RuleLink` is a stem, and that of a `Heading` its anchor.
#include <string>
#include <vector>

#include "grammar/rich_text.h"

namespace ebnf2svg {

std::string rich_html(const RichText& rich);
/// It reads the same in CommonMark, GitHub's dialect and Python-Markdown.
std::string rich_markdown(const RichText& block);

/// Text in one style, for a format that sets lines.
struct Run {
  std::string text;
  bool is_code = false;
  bool is_italic = false;
  bool is_bold = false;
  std::string stem;  ///< Of the rule that it leads to.
};

struct PrintedLine {
  enum class Kind { Prose, Heading, Code };

  Kind kind = Kind::Prose;
  int depth = 0;      ///< In lists and quotations; or a heading's level.
  std::string label;  ///< The bullet or number of an item; or a heading's anchor.
  std::vector<Run> runs;
  bool ends_block = true;
};

/// For paper: a link shows its URL, and each row of a table is a line.
std::vector<PrintedLine> printed_lines(const RichText& block);

}  // namespace ebnf2svg
