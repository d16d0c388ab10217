#include "read/ebnf/parse/informal_items.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/outline/comments.h"
#include "read/ebnf/parse/undefined_words.h"
#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {

std::optional<Expression> parse_class_of_letters(RuleContext& context) {
  Cursor& cursor = context.cursor;
  FileContext& file = context.file;
  if (!cursor.at(Lexeme::OpenOption) || !file.dialect().has_classes) return std::nullopt;
  const Token& word = cursor.peek(1);
  const Token whole{.begin = cursor.peek().begin, .end = cursor.peek(2).end};
  const std::string letters(file.text_of(word));
  if (!word.is(Lexeme::Name) || letters.size() < 2 || word.feature != Feature::Common ||
      file.text_of(whole) != "[" + letters + "]" || in_capitals(letters) || context.defines(letters)) {
    return std::nullopt;
  }
  cursor.skip(3);
  file.warn(file.span_of(whole), fmt::format("'[{0}]' is read as a character class, since no rule is named '{0}'; "
                                             "for an option, write '[ {0} ]'",
                                             letters));
  return Expression{class_from(file.text_of(whole), file.dialect().features, file.span_of(whole)), file.span_of(whole)};
}

Expression parse_number(RuleContext& context) {
  Cursor& cursor = context.cursor;
  Token whole = cursor.take();
  if (cursor.at(Lexeme::Name) && cursor.peek().attached) whole.end = cursor.take().end;
  if (stands_for_nothing(whole, context)) return {Sequence{}, context.file.span_of(whole)};
  context.file.warn_once(context.file.span_of(whole),
                         "a number is read as a terminal; like the others, it needs quotes");
  return {Terminal{std::string(context.file.text_of(whole))}, context.file.span_of(whole)};
}

std::optional<Expression> parse_unquoted_range(RuleContext& context) {
  Cursor& cursor = context.cursor;
  FileContext& file = context.file;
  if (!cursor.peek().is_any(Lexeme::Name, Lexeme::Number) || !file.has(Feature::Ranges) || file.strict())
    return std::nullopt;
  const std::size_t count =
      (cursor.peek(1).is(Lexeme::Ellipsis) || cursor.peek(1).is_hyphen()) && cursor.peek(2).is(cursor.peek().kind) ? 3
                                                                                                                   : 1;
  const Token whole{.begin = cursor.peek().begin, .end = cursor.peek(count - 1).end};
  const std::string_view text = file.text_of(whole);
  const bool has_two_ends =
      count == 3 ? sole_character(file.text_of(cursor.peek())) && sole_character(file.text_of(cursor.peek(2)))
                 : contains(text, "-") && character_count(text) == 3;
  const auto ends = has_two_ends ? unquoted_range(text) : std::nullopt;
  if (!ends) return std::nullopt;
  const std::string first(ends->first);
  const std::string last(ends->last);
  if (std::ranges::any_of(std::array{first, last, std::string(text)},
                          [&](const std::string& name) { return context.defines(name); }))
    return std::nullopt;
  cursor.skip(count);
  return Expression{range_between({Terminal{first}}, {Terminal{last}}).value(), file.span_of(whole)};
}

std::optional<Expression> parse_bracketed_range(RuleContext& context) {
  Cursor& cursor = context.cursor;
  if (!cursor.at(Lexeme::OpenOption) || !cursor.peek(2).is(Lexeme::Ellipsis) || !cursor.peek(4).is(Lexeme::CloseOption))
    return std::nullopt;
  const Cursor before = cursor;
  const Span start = context.file.span_of(cursor.take());
  auto range = parse_unquoted_range(context);
  if (!range) {
    cursor = before;
    return std::nullopt;
  }
  range->span = covering(start, context.file.span_of(cursor.take()));
  context.file.remark_once(start, "brackets round a range without quotes are read as a class, and not as an option");
  return range;
}

std::optional<Expression> parse_describing_comment(RuleContext& context) {
  FileContext& file = context.file;
  const Cursor& cursor = context.cursor;
  const Tokens comments =
      comments_between(context.comments, cursor.previous().end,
                       cursor.done() ? std::numeric_limits<std::uint32_t>::max() : cursor.peek().begin);
  if (file.strict() || comments.empty() || comments[0].starts_line) return std::nullopt;
  const std::string words = single_spaced(comment_content(file.text_of(comments[0])));
  const std::string start = ascii_lowercase(words);
  if (!start.starts_with("any") && !start.starts_with("all ") && !start.starts_with("every")) return std::nullopt;
  file.use(Feature::CommentBodies, file.span_of(comments[0]));
  return Expression{Prose{words}, file.span_of(comments[0])};
}

}  // namespace ebnf2svg
