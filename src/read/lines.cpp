#include "read/lines.h"

#include <algorithm>

#include "grammar/text.h"

namespace ebnf2svg {

std::optional<std::size_t> find_line(std::string_view text, const std::function<bool(std::string_view)>& test) {
  bool may_close = true;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t end = std::min(text.find('\n', offset), text.size());
    const std::string_view line = trimmed(text.substr(offset, end - offset));
    if (may_close && (line.starts_with("/*") || line.starts_with("(*"))) {
      const std::size_t close =
          text.find(line[0] == '/' ? "*/" : "*)", static_cast<std::size_t>(line.data() - text.data()) + 2);
      may_close = close != std::string_view::npos;
      if (may_close) {
        offset = close + 2;
        // What follows a comment is a line of its own, unless the line is so long that finding its end again would
        // count.
        constexpr std::size_t longest_line = 4096;
        if (close < end && end - offset > longest_line) offset = end;
        continue;
      }
    }
    if (!line.empty() && test(line)) return offset;
    offset = end + 1;
  }
  return std::nullopt;
}

std::optional<std::string_view> after_name(std::string_view line) {
  const auto length = static_cast<std::size_t>(
      std::ranges::find_if_not(line, [](char c) { return is_alnum(c) || is_one_of(c, "_-"); }) - line.begin());
  if (length == 0 || is_digit(line[0]) || line[0] == '-') return std::nullopt;
  return trimmed(line.substr(length));
}

}  // namespace ebnf2svg
