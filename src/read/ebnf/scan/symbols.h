#pragma once

#include <string_view>

#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {

/// Where the scanner stands: at a character that is not white space.
struct ScanState {
  Features features;
  std::string_view rest;
  Token previous{.kind = Lexeme::Terminator};
  bool attached = false;
  bool starts_line = false;
  bool at_margin = false;
  bool rules_are_numbered = false;
};

/// The next symbol of a grammar whose terminals are quoted.
Match next_quoted_symbol(const ScanState& state);

}  // namespace ebnf2svg
