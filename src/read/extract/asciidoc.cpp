#include <utility>

#include "grammar/text.h"
#include "read/extract/blocks.h"

namespace ebnf2svg {
namespace {

/// The line that closes the listing, literal block, fence or comment which `line` opens; empty if it opens none.
std::string_view closer_for(std::string_view line) {
  if (line.starts_with("```")) return line.substr(0, 3);
  const bool is_delimiter =
      line.size() >= 4 && is_one_of(line[0], "-./") && line.find_first_not_of(line[0]) == std::string_view::npos;
  return is_delimiter ? line : "";
}

}  // namespace

Blocks asciidoc_blocks(std::string_view document) {
  const std::vector<std::string_view> lines = split(document, '\n');
  Blocks blocks;
  std::string_view attributes;
  std::string_view before;
  for (auto line = lines.begin(); line != lines.end(); before = *line++) {
    const std::string_view text = trimmed(*line);
    if (text.starts_with('[') && text.ends_with(']') && margin_of(*line) == 0) attributes = text;
    if (text.empty() || text.data() == attributes.data() || (text.starts_with('.') && closer_for(text).empty()))
      continue;

    // A row of hyphens as long as the line above underlines a title.
    const bool underlines = attributes.empty() && !before.empty() && is_alnum(before[0]) &&
                            std::abs(std::ssize(before) - std::ssize(text)) <= 2;
    const std::string_view closer = underlines ? "" : closer_for(text);
    const std::string tags = std::string(std::exchange(attributes, {})).append(text.starts_with("```") ? text : "");
    const bool is_literal_paragraph = (margin_of(*line) > 0 && trimmed(before).empty()) ||
                                      tags.starts_with("[source") || tags.starts_with("[listing");
    if (closer.empty() && !is_literal_paragraph) continue;

    Block block{.language = ascii_lowercase(tags)};
    for (line += closer.empty() ? 0 : 1; line != lines.end() && trimmed(*line) != closer; ++line) {
      block.text.append(*line, offset_in(document, *line));
      block.text.append("\n");
    }
    if (!closer.starts_with('/')) blocks.push_back(std::move(block));
    if (line == lines.end()) break;
  }
  return blocks;
}

}  // namespace ebnf2svg
