#include "read/ebnf/habits/doubts.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>

#include "grammar/text.h"
#include "read/ebnf/habits/implied_operators.h"
#include "read/ebnf/outline/name_text.h"
#include "read/ebnf/outline/prose.h"

namespace ebnf2svg {
namespace {

/// In a file that quotes nothing, parentheses that change nothing are likely to be terminals.
void doubt_parentheses(Tokens body, FileContext& file) {
  if (file.dialect().has_quotes || file.dialect().defines == Feature::Equals || file.has(Feature::BareTerminals))
    return;
  struct Group {
    std::size_t open = 0;
    bool has_bar = false;
  };
  std::vector<Group> groups;
  for (std::size_t i = 0; i < body.size(); ++i) {
    if (body[i].opens()) groups.push_back({i});
    if (groups.empty()) continue;
    groups.back().has_bar |= body[i].is_any(Lexeme::Bar, Lexeme::Minus);
    if (!body[i].closes()) continue;
    const auto [open, has_bar] = groups.back();
    groups.pop_back();
    const bool is_operand =
        (open > 0 && body[open - 1].is_any(Lexeme::Minus, Lexeme::Not, Lexeme::Ampersand)) ||
        (i + 1 < body.size() && !body[i + 1].starts_item() && !body[i + 1].closes() && !body[i + 1].is(Lexeme::Bar));
    if (body[i].is(Lexeme::CloseGroup) && !has_bar && !is_operand)
      file.warn_once(file.span_of(body[open]),
                     "these parentheses are read as a group and are not drawn; if they are terminals, quote them");
  }
}

/// `; why` and `! why` at the end of a line.
void doubt_bare_comments(Tokens body, FileContext& file) {
  const auto is_word = [&](const Token& token) {
    return token.is_any(Lexeme::Bare, Lexeme::Sentence, Lexeme::Name) && is_letter(file.text_of(token)[0]) &&
           !in_capitals(file.text_of(token));
  };
  for (std::size_t i = 1; i + 1 < body.size() && file.dialect().angle_names; ++i) {
    const std::string_view sign = file.text_of(body[i]);
    if (!body[i].is(Lexeme::Bare) || (sign != ";" && sign != "!" && sign != "%") || body[i].attached ||
        !body[i - 1].ends_item())
      continue;
    const Tokens rest = body.subspan(i + 1);
    const auto end =
        std::ranges::find_if(rest, [&](const Token& token) { return token.starts_line || !is_word(token); });
    if (end != rest.begin() && (end == rest.end() || end->starts_line) && file.text_of(rest[0]) != "end")
      file.remark_once(
          file.span_of(body[i]),
          fmt::format("this '{}' and the words after it are read as part of the rule; for a comment, write /* */",
                      sign));
  }
}

/// What the operator `token` is taken for, if the spaces round it suggest something else.
std::string doubt_about_operator(const Token& before, const Token& token, const Token& after, const FileContext& file) {
  const std::string_view symbol = file.text_of(token);
  if (!token.is_postfix() || !after.starts_item() || after.starts_line || file.has(Feature::PrefixRepeats)) return "";
  if (file.text_of(before) == "1" && token.attached && after.attached)
    return "'1*' is read as exactly one, as in ISO; for one or more, pass --notation abnf";
  if (token.attached || !before.ends_item() || (token.is(Lexeme::Plus) && file.has(Feature::JoiningPlus))) return "";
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

/// Only REx's lexer looks ahead with `a & b`. Modula-3 means one or both, and SGML both in any order.
void doubt_ampersands(Tokens body, FileContext& file) {
  for (std::size_t i = 1; i + 1 < body.size() && !file.dialect().has_token_section; ++i) {
    if (body[i].is(Lexeme::Ampersand) && body[i - 1].ends_item() && body[i].attached == body[i + 1].attached)
      file.remark_once(
          file.span_of(body[i]),
          "this '&' is read as a look-ahead, 'followed by'; if it means one or both, or both in any order, "
          "write out the alternatives");
  }
}

/// Brackets only group where an operator follows them. Whoever writes `[x]*` may know them only as a group, and
/// whoever writes `{x}?` may think that it repeats.
void doubt_brackets(Tokens body, FileContext& file) {
  if (file.has(Feature::BareTerminals)) return;
  const bool may_always_group = !file.has(Feature::GroupingBrackets) && !file.has(Feature::PrefixRepeats) &&
                                !file.dialect().assumed.contains("brackets");
  for (std::size_t i = 0; i + 1 < body.size(); ++i) {
    const Token& next = body[i + 1];
    if (body[i].is(Lexeme::CloseOption) && next.is_any(Lexeme::Star, Lexeme::Question) && next.attached &&
        may_always_group)
      file.remark_once(file.span_of(body[i]),
                       "'[ ]' is read as an option throughout, though here it only groups; if it always does, pass "
                       "--assume brackets=groups");
    if (body[i].is(Lexeme::CloseRepeat) && next.is(Lexeme::Question) && !file.has(Feature::GroupingBraces))
      file.remark_once(file.span_of(body[i]),
                       "'{ }?' is read as an option, and does not repeat; for any number, leave out the '?'");
  }
}

/// `["a" ... "z"]` is an option by the book, and often meant as a class.
void doubt_bracketed_ranges(Tokens body, FileContext& file) {
  constexpr std::array range{Lexeme::OpenOption, Lexeme::Quoted, Lexeme::Ellipsis, Lexeme::Quoted, Lexeme::CloseOption};
  const auto found = std::search(body.begin(), body.end(), range.begin(), range.end(), std::mem_fn(&Token::is));
  if (found != body.end() && found[1].attached && (found + 5 == body.end() || !found[5].is_postfix()))
    file.remark_once(file.span_of(found[0]),
                     "brackets round a range are read as an option; for just one of its characters, leave them out");
}

/// Actions and remarks are set in a column of their own, with no mark of a comment.
void doubt_margin_notes(Tokens body, const Names& names, FileContext& file) {
  constexpr std::size_t wide_gap = 10;
  for (std::size_t i = 1; i + 1 < body.size(); ++i) {
    const Token& token = body[i];
    const std::size_t gap = token.begin - body[i - 1].end;
    const bool is_action = gap > 1 && (file.text_of(token) == "->" || file.text_of(token) == "=>") &&
                           body[i + 1].is_item() && (i + 2 == body.size() || body[i + 2].starts_line);
    const bool is_remark = gap >= wide_gap && token.is(Lexeme::Name) && !in_capitals(file.text_of(token)) &&
                           trimmed(file.text().substr(body[i - 1].end, gap)).empty() &&
                           names.find(name_text(token, file.text()), file.dialect().notation) == nullptr;
    if (!token.starts_line && body[i - 1].ends_item() && (is_action || is_remark))
      file.remark_once(
          file.span_of(token),
          "text that stands apart at the end of a line is read as part of the rule; for a comment, write /* */");
  }
}

/// `"""` is two quotes and a third, unless the file is read with three as one.
void doubt_quotes(Tokens body, FileContext& file) {
  const auto empty = std::ranges::adjacent_find(body, [&](const Token& a, const Token& b) {
    return file.text_of(a) == "\"\"" && b.is(Lexeme::Quoted) && b.attached;
  });
  if (empty != body.end())
    file.remark_once(file.span_of(*empty), "the first two of these quotes are read as an empty terminal");
}

/// RFC 2616 writes lists as `#item`, and Pascal programmers write characters as `#10`. ABNF may name a rule `a--b`.
void doubt_comments(Tokens comments, FileContext& file) {
  for (const Token& comment : comments) {
    const std::string_view text = file.text_of(comment);
    if (comment.feature == Feature::Annotations)
      file.remark_once(file.span_of(comment), "parameters in brackets after a name are not drawn");
    if (comment.feature == Feature::HashComments && !comment.starts_line && text.size() > 1 && is_alnum(text[1]))
      file.warn_once(file.span_of(comment), "this '#' is read as opening a comment; a space after it says so");
    if (comment.feature == Feature::DashComments && comment.attached && text.size() > 2 && is_alnum(text[2]))
      file.warn_once(file.span_of(comment),
                     "this '--' is read as opening a comment; if it is part of a name, pass --notation abnf");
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
  const bool may_list_lines = lists_lines(rule, file) && !file.dialect().assumed.contains("lines");
  if (body[0].is(Lexeme::OneOf) || (file.has(Feature::LineAlternatives) && body[0].starts_line)) return;
  for (std::size_t i = 1; i < body.size(); ++i) {
    const Token& token = body[i];
    if (!token.starts_line || !token.is_item() || !body[i - 1].ends_item()) continue;
    if (may_list_lines) {
      file.warn_once(
          file.span_of(token),
          "this line is read as following the one before; if it is an alternative, pass --assume lines=alternatives");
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

void warn_of_doubts(const RuleText& rule, Tokens comments, const Names& names, FileContext& file) {
  if (!rule.terminator && !rule.body.empty()) doubt_lines(rule, file);
  if (file.strict()) return;
  doubt_operators(rule.body, file);
  doubt_ampersands(rule.body, file);
  doubt_parentheses(rule.body, file);
  doubt_brackets(rule.body, file);
  doubt_quotes(rule.body, file);
  doubt_bracketed_ranges(rule.body, file);
  doubt_margin_notes(rule.body, names, file);
  doubt_bare_comments(rule.body, file);
  doubt_comments(comments, file);
}

}  // namespace ebnf2svg
