#include <algorithm>
#include <utility>

#include "grammar/text.h"
#include "read/extract/blocks.h"
#include "read/line_heads.h"

namespace ebnf2svg {
namespace {

bool is_page_footer(std::string_view line) {
  return line.ends_with(']') && contains(line, "[Page ") && margin_of(line) == 0;
}

}  // namespace

MappedText rfc_prose(std::string_view document) {
  const std::vector<std::string_view> lines = split(document, '\n');
  const auto has_text = [](std::string_view line) { return !trimmed(line).empty(); };
  MappedText prose;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (!is_page_footer(*line)) {
      prose.append(*line, offset_in(document, *line));
      prose.append("\n");
      continue;
    }
    // The next page's header goes with it.
    line = std::find_if(line + 1, lines.end(), has_text);
    if (line == lines.end()) break;
  }
  return prose;
}

Blocks paragraphs_with_rules(const MappedText& prose) {
  const std::string_view text = prose.text();
  Blocks blocks;
  bool in_block = false;
  bool after_blank = false;
  std::size_t head_margin = 0;
  for (const std::string_view line : split(text, '\n')) {
    const std::string_view content = trimmed(line);
    if (content.empty()) {
      after_blank = true;
      continue;
    }
    const std::size_t at = offset_in(text, line);
    const bool is_head = head_at(text.substr(at)).has_value();
    // A rule may go on after a blank line, as it does after a page break.
    const bool goes_on = content[0] == '|' || (!is_head && margin_of(line) > head_margin + 1 &&
                                               !(is_upper(content[0]) && contains(content.substr(0, 6), " ")));
    if (std::exchange(after_blank, false) && !goes_on) in_block = false;
    if (is_head) head_margin = margin_of(line);
    if (is_head && !std::exchange(in_block, true)) blocks.push_back({.is_paragraph = true});
    if (!in_block) continue;
    blocks.back().text.append(prose, at, at + line.size());
    blocks.back().text.append("\n");
  }
  return blocks;
}

}  // namespace ebnf2svg
