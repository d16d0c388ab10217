#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

struct FencedGrammar {
  /// The document with everything outside its grammar blocks blanked, so that offsets stay true.
  std::string text;
  /// The first such block's language; empty if there is none.
  std::string language;
};

/// Finds the fenced `ebnf`, `bnf` and `abnf` blocks of a Markdown document.
FencedGrammar fenced_grammar(std::string_view document);

}  // namespace ebnf2svg
