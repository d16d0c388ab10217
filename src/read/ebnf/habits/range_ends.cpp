#include "read/ebnf/habits/range_ends.h"

#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {

bool are_range_ends(const Token& first, const Token& last, const FileContext& file) {
  const auto character_in = [&](const Token& token) {
    return sole_character(unquoted(file.text_of(token), file.dialect().features)).value_or(0);
  };
  return may_be_range(character_in(first), character_in(last));
}

}  // namespace ebnf2svg
