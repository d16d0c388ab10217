#pragma once

#include <optional>
#include <vector>

#include "read/ebnf/outline/heads.h"
#include "read/ebnf/outline/prose.h"
#include "read/link/names.h"

namespace ebnf2svg {

/// One rule's tokens, not yet parsed.
struct RuleText {
  Tokens name;
  Tokens parameters;  ///< Whatever stands between the name and the defining symbol.
  Token defines;
  Tokens body;
  std::optional<Token> terminator;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// Cuts a file into rules at `heads`, and reports what lies between them and any mistakes in their terminators.
std::vector<RuleText> outline(Tokens tokens, const std::vector<Head>& heads, const Names& names,
                              const LineFinder& line_of, FileContext& file);

}  // namespace ebnf2svg
