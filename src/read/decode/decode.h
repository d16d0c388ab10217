#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

struct Decoded {
  /// UTF-8 with LF line ends. Where `problem` is set, it stops at the place of the problem.
  std::string text;
  std::string encoding;
  bool encoding_is_guessed = false;
  std::string problem;
};

/// Reads the `encoding` if one is named. Otherwise it knows UTF-8, UTF-16 and UTF-32, and guesses any other.
Decoded decode(std::string_view bytes, const std::string& encoding = "");

}  // namespace ebnf2svg
