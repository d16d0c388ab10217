#pragma once

#include <span>

#include "read/extract/blocks.h"

namespace ebnf2svg {

enum class BlockRole {
  Other,     ///< Example code, or nothing like rules.
  Doubtful,  ///< It is not read, but looks like rules, or defines a name that the grammar uses.
  Grammar,
};

struct BlockChoice {
  std::vector<BlockRole> roles;
  std::size_t rules = 0;  ///< About how many the chosen blocks hold.
};

/// Tells rules from example code: by a block's tag, by its look, and by the names that it shares with the others.
BlockChoice choose_blocks(std::span<const Block* const> blocks);

/// "ebnf", "bnf", "abnf" or the like, if the block is tagged as a grammar.
std::string_view grammar_tag(const Block& block);

}  // namespace ebnf2svg
