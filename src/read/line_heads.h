#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace ebnf2svg {

/// The families of symbol that stand between a rule's name and its body.
enum class DefiningSymbol { Equals, ColonColonEquals, ColonEquals, Colon, Arrow };

struct SymbolMatch {
  DefiningSymbol symbol;
  std::size_t length;
};

std::optional<SymbolMatch> match_defining_symbol(std::string_view rest);

/// What looks like the start of a rule, before anything is known of the notation.
struct LineHead {
  std::string_view name;  ///< Without angle brackets.
  DefiningSymbol symbol = DefiningSymbol::Equals;
  bool in_angles = false;
  std::string_view whole;  ///< From the start of its line, and in `line_heads` up to the next head.
  std::string_view body;   ///< The part of that after the symbol.
};

/// The head that `rest` starts with. Its symbol may stand on the next line.
std::optional<LineHead> head_at(std::string_view rest);
std::vector<LineHead> line_heads(std::string_view text);

/// The words and `<names>` of `text` that are not in quotes.
std::vector<std::string_view> names_in(std::string_view text);

}  // namespace ebnf2svg
