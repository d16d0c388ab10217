#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/ebnf/token.h"

namespace ebnf2svg {

/// How one file is written: its notation, and the habits of its author.
struct Dialect {
  Notation notation = Notation::Iso;
  Features features;
  Feature defines = Feature::Equals;
  bool uses_commas = false;
  bool angle_names = false;
  /// As in the SQL standards, where `...` repeats.
  bool braces_only_group = false;
  /// Character classes stand among the options in brackets.
  bool has_classes = false;
  /// Outside classes, accents are saved apart from their letters.
  bool accents_are_apart = false;
  /// What was decided and why, for `--verbose`.
  std::vector<std::string> decisions;
  /// For each opening bracket whose meaning the file does not show, the warning that its first use gets.
  std::map<char, std::string> doubts_about_brackets;
};

/// Decides from the content. `hint` is the file's extension, and only breaks ties.
Dialect detect_dialect(std::string_view text, std::string_view hint, std::optional<Notation> named);

/// Scans the text in its dialect, and settles the last of that on the way: a backslash is an ordinary character in
/// every standard here, so it escapes only in a file that cannot be read otherwise.
Scan scan_deciding_escapes(std::string_view text, Dialect& dialect);

}  // namespace ebnf2svg
