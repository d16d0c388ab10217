#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ebnf2svg {

/// Bytes of one decoded source; `source` indexes the grammar's list of them.
struct Span {
  std::uint32_t source = 0;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  auto operator<=>(const Span&) const = default;
};

/// The place before the byte at `offset`.
inline Span span_at(std::uint32_t source, std::size_t offset) {
  return {source, static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(offset)};
}

inline Span covering(Span first, Span last) {
  return {first.source, first.begin, last.end};
}

/// Both count from 1, and columns count characters.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// A named UTF-8 text whose lines end in LF.
class Source {
 public:
  /// `first_line` is for a text that is part of a file.
  Source(std::string name, std::string text, std::size_t first_line = 1);

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }
  Position position(std::size_t offset) const;
  std::size_t line_number(std::size_t offset) const;
  std::string_view line(std::size_t number) const;

 private:
  std::string name_;
  std::string text_;
  std::size_t lines_before_;
  std::vector<std::size_t> line_starts_;
};

using Sources = std::vector<Source>;

}  // namespace ebnf2svg
