#include "grammar/source.h"

#include <algorithm>
#include <cassert>

#include "grammar/text.h"

namespace ebnf2svg {

Source::Source(std::string name, std::string text, std::size_t first_line)
    : name_(std::move(name)), text_(std::move(text)), lines_before_(first_line - 1), line_starts_{0} {
  for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
    line_starts_.push_back(at + 1);
  }
}

std::size_t Source::line_number(std::size_t offset) const {
  assert(offset <= text_.size());
  return lines_before_ +
         static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin());
}

Position Source::position(std::size_t offset) const {
  const std::size_t line = line_number(offset);
  const std::size_t start = line_starts_[line - lines_before_ - 1];
  return {line, character_count(std::string_view(text_).substr(start, offset - start)) + 1};
}

std::string_view Source::line(std::size_t number) const {
  number -= lines_before_;
  const std::size_t start = line_starts_[number - 1];
  const std::size_t end = number < line_starts_.size() ? line_starts_[number] - 1 : text_.size();
  return std::string_view(text_).substr(start, end - start);
}

}  // namespace ebnf2svg
