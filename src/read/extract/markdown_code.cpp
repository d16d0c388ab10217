#include "read/extract/markdown_code.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "read/extract/markdown_events.h"

namespace ebnf2svg {

std::vector<CodeLines> markdown_code_lines(const std::vector<std::string_view>& lines) {
  std::string page;
  std::vector<std::size_t> starts;
  for (const std::string_view line : lines) {
    starts.push_back(page.size());
    page.append(line).append("\n");
  }
  const std::string text = as_commonmark(page, /*keeps_comments=*/true);
  const auto content_of = [&](std::size_t line) {
    return lines[line].substr(std::min(lines[line].find_first_not_of("> \t"), lines[line].size()));
  };
  std::vector<CodeLines> blocks;
  std::optional<CodeLines> open;
  MarkdownEvents events{.flags = 0};
  events.on_text = [&](MD_TEXTTYPE /*type*/, std::string_view /*piece*/, std::size_t offset) {
    if (!open || offset == no_place) return;
    open->last = static_cast<std::size_t>(std::ranges::upper_bound(starts, offset) - starts.begin()) - 1;
    open->first = std::min(open->first, open->last);
  };
  events.on_block = [&](MD_BLOCKTYPE type, const void* detail, bool enters) {
    if (type != MD_BLOCK_CODE) return;
    if (enters)
      return void(
          open = {.first = no_place, .is_fenced = static_cast<const MD_BLOCK_CODE_DETAIL*>(detail)->fence_char != 0});
    CodeLines block = *std::exchange(open, std::nullopt);
    if (block.first == no_place) return;
    if (block.is_fenced) {
      std::size_t fence = block.last + 1;
      while (fence < lines.size() && content_of(fence).empty()) ++fence;
      block.is_closed = fence < lines.size() && is_fence(content_of(fence));
      if (block.is_closed) block.last = fence;
    }
    blocks.push_back(block);
  };
  events.parse(text);
  return blocks;
}

}  // namespace ebnf2svg
