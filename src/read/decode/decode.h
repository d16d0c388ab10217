#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

struct Decoded {
  /// UTF-8 with  LF line ends. Where `problem` is set, it stops at the place of the problem.
  std::string text;
  std::string encoding;
  bool encoding_is_guessed = false;
  std::string problem;
};

/// Reads UTF-8, UTF-16 and UTF-32 with or without a signature, and Windows-1252, which covers Latin-1.
Decoded decode(std::string_view bytes);

}  // namespace ebnf2svg
