#pragma once

#include <vector>

#include "read/ebnf/file_context.h"

namespace ebnf2svg {

/// The left side of a rule, as indices into the file's tokens.
struct Head {
  std::size_t first = 0;  ///< The rule number, if there is one, or else the name.
  std::size_t name = 0;
  std::size_t name_end = 0;
  std::size_t defines = 0;
  bool is_heading = false;  ///< Such as `Keywords:`. It ends the rule before it, but starts none.
};

/// Finds where each rule starts. Doing this before parsing keeps a mistake in one rule from swallowing the next.
std::vector<Head> find_heads(Tokens tokens, const FileContext& file);

}  // namespace ebnf2svg
