#pragma once

#include <string>
#include <vector>

namespace ebnf2svg {

struct MarkedLine {
  struct Piece {
    std::string text;
    bool is_changed = false;
  };

  char sign = ' ';  ///< `-` for an old line, `+` for a new one, and a space for one in both.
  std::vector<Piece> pieces;
};

/// Both versions of a rule's lines, as `git diff` would show them, with the words that differ marked. The text is
/// printable.
std::vector<MarkedLine> marked_lines(const std::vector<std::string>& old_lines,
                                     const std::vector<std::string>& new_lines);

/// One line for each, with its sign. Changed words are coloured or else have a line of `^` under them.
std::vector<std::string> to_text(const std::vector<MarkedLine>& lines, bool coloured);

}  // namespace ebnf2svg
