#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/grammar.h"
#include "grammar/source.h"

namespace ebnf2svg::exact {

/// What a file says of a token that has no rule.
struct TokenFacts {
  std::string name;
  Span span;
  std::string type;                     ///< Of the value that it carries.
  std::string alias;                    ///< Bison's: a spelling, or a description.
  std::optional<std::string> spelling;  ///< Where the file leaves no doubt.
  bool is_class = false;
  bool is_keyword = false;
};

/// Tells keywords and signs from classes such as `IDENT`, and finds how each is typed.
std::vector<DeclaredToken> declared_tokens(std::vector<TokenFacts> tokens, const std::vector<Rule>& rules);

}  // namespace ebnf2svg::exact
