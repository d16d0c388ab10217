#include "read/doubts.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/text.h"
#include "read/prose.h"

namespace ebnf2svg {
namespace {

void doubt_brackets(Tokens body, Reading& reading) {
  for (const auto& [opener, doubt] : reading.dialect().doubts_about_brackets) {
    for (std::size_t i = 0; i < body.size() && body.size() > 1; ++i) {
      const bool alone = !body[i].is(Lexeme::Class) && (i + 1 == body.size() || body[i + 1].is(Lexeme::Bar));
      if (reading.text_of(body[i])[0] == opener && !alone) reading.warn_once(reading.span_of(body[i]), doubt);
    }
  }
}

/// What the operator `token` is taken for, if the spaces round it suggest something else.
std::string doubt_about_operator(const Token& before, const Token& token, const Token& after, const Reading& reading) {
  const std::string_view symbol = reading.text_of(token);
  if (token.is(Lexeme::Bar) && before.is(Lexeme::Bar) && token.attached && reading.dialect().notation != Notation::Iso)
    return "'||' is read as two bars round an empty alternative";
  if (!token.is_postfix() || !after.starts_item() || after.starts_line || reading.has(Feature::PrefixRepeats))
    return "";
  if (reading.text_of(before) == "1" && token.attached && after.attached)
    return "'1*' is read as exactly one, as in ISO; for one or more, pass --notation abnf";
  if (token.attached || !before.ends_item()) return "";
  if (token.is(Lexeme::Star) && after.attached)
    return "this '*' is read as repeating the item before it; if it repeats the one after, pass --notation abnf";
  if (before.closes() || token.is(Lexeme::Question)) return "";
  return fmt::format("this '{}' is read as repeating the item before it; if it is a terminal, quote it", symbol);
}

void doubt_operators(Tokens body, Reading& reading) {
  for (std::size_t i = 1; i + 1 < body.size(); ++i) {
    if (const std::string doubt = doubt_about_operator(body[i - 1], body[i], body[i + 1], reading); !doubt.empty())
      reading.warn_once(reading.span_of(body[i]), doubt);
  }
}

/// RFC 2616 writes lists as `#item`, and Pascal programmers write characters as `#10`.
void doubt_comments(Tokens comments, Reading& reading) {
  for (const Token& comment : comments) {
    const std::string_view text = reading.text_of(comment);
    if (comment.feature == Feature::HashComments && !comment.starts_line && text.size() > 1 && is_alnum(text[1]))
      reading.warn_once(reading.span_of(comment), "this '#' is read as opening a comment; a space after it says so");
  }
}

bool resembles_defining_symbol(std::string_view text) {
  return text == "->" || text == "→" ||
         (is_one_of(text[0], ":=") && text.find_first_not_of(":=-") == std::string_view::npos);
}

/// Without terminators, only the layout tells more of this rule from the start of a broken one.
void doubt_lines(const RuleText& rule, Reading& reading) {
  const Tokens body = rule.body;
  const std::string_view text = reading.text();
  const bool may_list_lines =
      rule.defines.feature == Feature::Colon && body[0].starts_line &&
      std::ranges::none_of(body, [](const Token& token) { return token.is(Lexeme::Bar) || token.is(Lexeme::Quoted); });
  for (std::size_t i = 1; i < body.size(); ++i) {
    const Token& token = body[i];
    if (!token.starts_line || !token.is_item() || !body[i - 1].ends_item()) continue;
    if (may_list_lines) {
      reading.warn_once(reading.span_of(token),
                        "this line is read as following the one before; if it is an alternative, put '|' before it");
    } else if (indentation(token, text) > indentation(rule.name[0], text)) {
      continue;
    } else if (token.is(Lexeme::Name) && i + 1 < body.size() && body[i + 1].is(Lexeme::Bare) &&
               resembles_defining_symbol(reading.text_of(body[i + 1]))) {
      reading.error(body[i + 1], fmt::format("this '{}' could be a terminal of the rule above, or start a new rule; "
                                             "expected the line to be indented, or '{}'",
                                             reading.text_of(body[i + 1]), reading.text_of(rule.defines)));
    } else {
      reading.warn_once(reading.span_of(token), "this line is not indented, but is read as more of the rule above");
    }
  }
}

}  // namespace

void warn_of_doubts(const RuleText& rule, Tokens comments, Reading& reading) {
  doubt_brackets(rule.body, reading);
  if (!rule.terminator && !rule.body.empty()) doubt_lines(rule, reading);
  if (reading.strict()) return;
  doubt_operators(rule.body, reading);
  doubt_comments(comments, reading);
}

}  // namespace ebnf2svg
