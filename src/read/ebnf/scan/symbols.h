#pragma once

#include <string_view>

#include "read/ebnf/scan/lexemes.h"
#include "read/ebnf/scan/scanner.h"

namespace ebnf2svg {

/// Where the scanner stands: at a character that is not white space.
struct ScanState {
  Features features;
  const Vocabulary& vocabulary;
  std::string_view rest;
  Token previous{.kind = Lexeme::Terminator};
  bool attached = false;
  bool starts_line = false;
  bool at_margin = false;
  bool rules_are_numbered = false;
  bool in_word_list = false;  ///< After `one of`.

  bool has(Feature feature) const { return features.has(feature); }
  bool is_defined(std::string_view name) const { return vocabulary.names.contains(name); }
  bool item_is_due() const { return previous.is_any(Lexeme::Defines, Lexeme::Bar) || previous.opens(); }
};

/// `name` with its arguments in angle brackets, or with apostrophes, as in `expr'`, if a rule is named so.
Match with_suffix(Match name, const ScanState& state);

/// The next symbol of a grammar whose terminals are quoted.
Match next_quoted_symbol(const ScanState& state);

}  // namespace ebnf2svg
