#include "read/mapped_text.h"

#include <algorithm>

namespace ebnf2svg {

std::size_t MappedText::source_offset(std::size_t offset) const {
  const auto next = std::ranges::upper_bound(pieces_, offset, {}, &Piece::offset);
  if (next == pieces_.begin()) return pieces_.empty() ? 0 : next->source_offset;
  const Piece& piece = *(next - 1);
  return piece.source_offset + std::min(offset - piece.offset, piece.length);
}

void MappedText::append(std::string_view piece, std::size_t source_offset) {
  if (!piece.empty())
    pieces_.push_back({.offset = text_.size(), .source_offset = source_offset, .length = piece.size()});
  text_ += piece;
}

void MappedText::append(const MappedText& other, std::size_t begin, std::size_t end) {
  end = std::min(end, other.text_.size());
  auto piece = std::ranges::upper_bound(other.pieces_, begin, {}, &Piece::offset);
  for (piece -= piece == other.pieces_.begin() ? 0 : 1; piece != other.pieces_.end() && piece->offset < end; ++piece) {
    const std::size_t from = std::max(piece->offset, begin);
    const std::size_t to = std::min(piece->offset + piece->length, end);
    if (from < to)
      pieces_.push_back({.offset = text_.size() + from - begin,
                         .source_offset = piece->source_offset + from - piece->offset,
                         .length = to - from});
  }
  text_.append(other.text_, begin, end - begin);
}

}  // namespace ebnf2svg
