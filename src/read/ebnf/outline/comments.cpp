#include "read/ebnf/outline/comments.h"

#include <algorithm>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/comment_text.h"
#include "read/ebnf/outline/pragmas.h"
#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {

bool says_empty(std::string_view comment) {
  const std::string words = ascii_lowercase(trimmed(comment_content(comment)));
  return words.starts_with("empty") || words == "nothing" || words.starts_with("epsilon") || words == "ε" ||
         words == "λ";
}

Tokens comments_between(Tokens comments, std::uint32_t begin, std::uint32_t end) {
  return {std::ranges::lower_bound(comments, begin, {}, &Token::begin),
          std::ranges::lower_bound(comments, std::max(begin, end), {}, &Token::begin)};
}

std::string comment_prose(Tokens comments, std::string_view text) {
  std::string prose;
  std::uint32_t previous_end = 0;
  for (const Token& comment : comments) {
    const bool is_retired_rule = contains(line_ahead(trimmed(comment_content(comment.in(text)))), "::=");
    if (!comment.starts_line || is_pragma(comment.in(text)) || is_retired_rule || comment.feature == Feature::Rex)
      continue;
    if (!prose.empty() && std::ranges::count(text.substr(previous_end, comment.begin - previous_end), '\n') > 1)
      prose.clear();
    previous_end = comment.end;
    prose += comment_text(comment_content(comment.in(text)));
  }
  while (contains(prose, "\n\n\n")) prose = with_all_replaced(prose, "\n\n\n", "\n\n");
  return composed(with_all_replaced(trimmed(prose), no_break_space, " "));
}

}  // namespace ebnf2svg
