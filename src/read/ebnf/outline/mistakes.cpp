#include "read/ebnf/outline/mistakes.h"

#include <fmt/core.h>

#include "grammar/text.h"

namespace ebnf2svg {

std::string unexpected(const Token& token, std::string_view expected, const FileContext& file) {
  const std::string_view text = file.text_of(token);
  switch (token.kind) {
    case Lexeme::UnclosedQuote:
      return "this terminal is not closed; expected its closing quote before the end of the line";
    case Lexeme::UnclosedComment:
      return fmt::format("this comment is not closed; expected '{}'", text[0] == '(' ? "*)" : "*/");
    case Lexeme::UnclosedSpecial: return "this special sequence is not closed; expected '?'";
    case Lexeme::UnclosedName: return "this name is not closed; expected '>'";
    case Lexeme::AmbiguousSymbol:
      return fmt::format("'{0}' could be '({1} )' or '( {1})'; expected a space to say which", text, text[1]);
    case Lexeme::Defines:
      if (token.starts_line) return fmt::format("expected {}, found '{}'", expected, text);
      return fmt::format(
          "this '{}' could be a terminal that lacks its quotes, or start a new rule; expected quotes round it, or the "
          "rule on a line of its own",
          text);
    case Lexeme::Stray:
    case Lexeme::Number:
      return fmt::format("expected {}, found '{}'; a terminal needs quotes", expected, abridged(text, 30));
    case Lexeme::Quoted: return fmt::format("expected {}, found {}", expected, abridged(text, 30));
    default: return fmt::format("expected {}, found '{}'", expected, abridged(text, 30));
  }
}

std::string unclosed(const Token& opener, const FileContext& file) {
  const std::string_view text = file.text_of(opener);
  const std::string closer =
      text.size() == 2 ? std::string{text[1], ')'} : std::string(1, ")]}"[std::string_view("([{").find(text[0])]);
  return fmt::format("this '{}' is not closed; expected '{}'", text, closer);
}

const Token& blamed_quote(Tokens body, std::size_t index) {
  std::size_t blamed = index;
  for (std::size_t quote = index; quote >= 2 && !body[quote].starts_line && !body[quote - 1].starts_line; --quote) {
    // With the quotes paired wrongly, a terminal's text stands bare between two of them.
    const bool opens_quote = quote == index || body[quote].is(Lexeme::Quoted);
    const bool squeezed = body[quote].attached && body[quote - 1].attached && !body[quote - 1].is(Lexeme::Comma);
    if (opens_quote && squeezed && body[quote - 2].is(Lexeme::Quoted)) blamed = quote - 2;
  }
  return body[blamed];
}

}  // namespace ebnf2svg
