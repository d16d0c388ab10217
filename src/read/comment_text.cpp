#include "read/comment_text.h"

#include <algorithm>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// A line without the stars and rules that frame it.
std::string_view undecorated(std::string_view line, bool has_starred_margin) {
  line = trimmed(line);
  const auto is_frame = [](char c) { return is_one_of(c, "*=-#~/_"); };
  if (std::ranges::all_of(line, is_frame)) return "";
  const auto frame_length = [&](auto begin, auto end) {
    const auto inner = std::find_if_not(begin, end, is_frame);
    const bool framed = is_space(*inner) && (inner - begin > 2 || (*begin == '*' && has_starred_margin));
    return static_cast<std::size_t>(framed ? inner - begin : 0);
  };
  const std::size_t left = frame_length(line.begin(), line.end());
  const std::size_t right = frame_length(line.rbegin(), line.rend());
  return trimmed(line.substr(left, line.size() - std::min(line.size(), left + right)));
}

}  // namespace

std::string comment_text(std::string_view content) {
  const std::vector<std::string_view> lines = split(content, '\n');
  // Otherwise a star starts an item of a list.
  const auto is_starred = [](std::string_view line) { return trimmed(line).empty() || trimmed(line)[0] == '*'; };
  const bool has_starred_margin = content.starts_with('*') || content.ends_with('*') ||
                                  (lines.size() > 1 && std::all_of(lines.begin() + 1, lines.end(), is_starred));
  std::string text;
  for (const std::string_view line : lines) {
    const std::string_view words = undecorated(line, has_starred_margin);
    if (!words.empty() || !text.ends_with("\n\n")) text.append(words).append("\n");
  }
  return text;
}

}  // namespace ebnf2svg
