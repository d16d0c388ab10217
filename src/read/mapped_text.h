#pragma once

#include <string>
#include <vector>

namespace ebnf2svg {

/// Stands between the blocks of a document, so that nothing runs on from one into the next. No source holds it.
inline constexpr char block_separator = '\0';

/// Text that is put together from pieces of a source, and knows where each came from.
class MappedText {
 public:
  const std::string& text() const { return text_; }
  std::size_t source_offset(std::size_t offset) const;

  void append(std::string_view piece, std::size_t source_offset);
  /// For text that the source does not have. It takes the place of the end of what is before it.
  void append(std::string_view filler) { text_ += filler; }
  void append(const MappedText& other, std::size_t begin = 0, std::size_t end = std::string::npos);

 private:
  struct Piece {
    std::size_t offset = 0;
    std::size_t source_offset = 0;
    std::size_t length = 0;
  };

  std::string text_;
  std::vector<Piece> pieces_;
};

}  // namespace ebnf2svg
