#pragma once

#include <set>
#include <string>

#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// Where white space may stand in a grammar's texts.
struct Spacing {
  /// The grammar says so itself. Otherwise space is skipped between tokens, and `words` are matched whole.
  bool by_characters = false;
  /// A lexer hands white space to the phrases, so none is skipped between tokens.
  bool space_is_token = false;
  std::set<std::string> words;
  std::string reason;

  bool skips_space() const { return !by_characters && !space_is_token; }
};

Spacing spacing_of(const FlowGrammar& flows);

/// A sentence for `--verbose`.
std::string to_text(const Spacing& spacing);

}  // namespace ebnf2svg
