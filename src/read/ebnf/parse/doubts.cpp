#include "read/ebnf/parse/doubts.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/text.h"
#include "read/ebnf/outline/prose.h"

namespace ebnf2svg {
namespace {

void doubt_brackets(Tokens body, FileContext& file) {
  for (const auto& [opener, doubt] : file.dialect().doubts_about_brackets) {
    for (std::size_t i = 0; i < body.size() && body.size() > 1; ++i) {
      const bool alone = !body[i].is(Lexeme::Class) && (i + 1 == body.size() || body[i + 1].is(Lexeme::Bar));
      if (file.text_of(body[i])[0] == opener && !alone) file.warn_once(file.span_of(body[i]), doubt);
    }
  }
}

/// What the operator `token` is taken for, if the spaces round it suggest something else.
std::string doubt_about_operator(const Token& before, const Token& token, const Token& after, const FileContext& file) {
  const std::string_view symbol = file.text_of(token);
  if (token.is(Lexeme::Bar) && before.is(Lexeme::Bar) && token.attached && !file.traits().allows_empty_anywhere)
    return "'||' is read as two bars round an empty alternative";
  if (!token.is_postfix() || !after.starts_item() || after.starts_line || file.has(Feature::PrefixRepeats)) return "";
  if (file.text_of(before) == "1" && token.attached && after.attached)
    return "'1*' is read as exactly one, as in ISO; for one or more, pass --notation abnf";
  if (token.attached || !before.ends_item()) return "";
  if (token.is(Lexeme::Star) && after.attached)
    return "this '*' is read as repeating the item before it; if it repeats the one after, pass --notation abnf";
  if (before.closes() || token.is(Lexeme::Question)) return "";
  return fmt::format("this '{}' is read as repeating the item before it; if it is a terminal, quote it", symbol);
}

void doubt_operators(Tokens body, FileContext& file) {
  for (std::size_t i = 1; i + 1 < body.size(); ++i) {
    if (const std::string doubt = doubt_about_operator(body[i - 1], body[i], body[i + 1], file); !doubt.empty())
      file.warn_once(file.span_of(body[i]), doubt);
  }
}

/// RFC 2616 writes lists as `#item`, and Pascal programmers write characters as `#10`.
void doubt_comments(Tokens comments, FileContext& file) {
  for (const Token& comment : comments) {
    const std::string_view text = file.text_of(comment);
    if (comment.feature == Feature::HashComments && !comment.starts_line && text.size() > 1 && is_alnum(text[1]))
      file.warn_once(file.span_of(comment), "this '#' is read as opening a comment; a space after it says so");
  }
}

bool resembles_defining_symbol(std::string_view text) {
  return text == "->" || text == "→" ||
         (is_one_of(text[0], ":=") && text.find_first_not_of(":=-") == std::string_view::npos);
}

/// Without terminators, only the layout tells more of this rule from the start of a broken one.
void doubt_lines(const RuleText& rule, FileContext& file) {
  const Tokens body = rule.body;
  const std::string_view text = file.text();
  const bool may_list_lines =
      rule.defines.feature == Feature::Colon && body[0].starts_line &&
      std::ranges::none_of(body, [](const Token& token) { return token.is(Lexeme::Bar) || token.is(Lexeme::Quoted); });
  for (std::size_t i = 1; i < body.size(); ++i) {
    const Token& token = body[i];
    if (!token.starts_line || !token.is_item() || !body[i - 1].ends_item()) continue;
    if (may_list_lines) {
      file.warn_once(file.span_of(token),
                     "this line is read as following the one before; if it is an alternative, put '|' before it");
    } else if (indentation(token, text) > indentation(rule.name[0], text)) {
      continue;
    } else if (token.is(Lexeme::Name) && i + 1 < body.size() && body[i + 1].is(Lexeme::Bare) &&
               resembles_defining_symbol(file.text_of(body[i + 1]))) {
      file.error(body[i + 1], fmt::format("this '{}' could be a terminal of the rule above, or start a new rule; "
                                          "expected the line to be indented, or '{}'",
                                          file.text_of(body[i + 1]), file.text_of(rule.defines)));
    } else {
      file.warn_once(file.span_of(token), "this line is not indented, but is read as more of the rule above");
    }
  }
}

}  // namespace

void warn_of_doubts(const RuleText& rule, Tokens comments, FileContext& file) {
  doubt_brackets(rule.body, file);
  if (!rule.terminator && !rule.body.empty()) doubt_lines(rule, file);
  if (file.strict()) return;
  doubt_operators(rule.body, file);
  doubt_comments(comments, file);
}

}  // namespace ebnf2svg
