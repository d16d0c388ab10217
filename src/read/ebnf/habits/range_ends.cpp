#include "read/ebnf/habits/range_ends.h"

#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {

bool are_range_ends(const Token& first, const Token& last, const FileContext& file) {
  if (first.is(Lexeme::Code) && last.is(Lexeme::Code)) return true;
  const std::string from = unquoted(file.text_of(first), file.dialect().features);
  const std::string to = unquoted(file.text_of(last), file.dialect().features);
  const auto least = parse_integer(from);
  const auto most = parse_integer(to);
  if (least && most) return *least < *most && *least + 1 != *most;
  return may_be_range(sole_character(from).value_or(0), sole_character(to).value_or(0));
}

}  // namespace ebnf2svg
