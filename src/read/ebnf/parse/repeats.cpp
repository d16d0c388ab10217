#include "read/ebnf/parse/repeats.h"

#include "grammar/text.h"
#include "read/ebnf/outline/mistakes.h"

namespace ebnf2svg {
namespace {

std::optional<std::int64_t> accept_number(RuleContext& context) {
  if (!context.cursor.at(Lexeme::Number)) return std::nullopt;
  const Span span = context.file.span_of(context.cursor.peek());
  std::string digits(context.file.text_of(context.cursor.take()));
  // ISO allows gaps anywhere, also between digits.
  while (context.file.traits().ignores_gaps && context.cursor.at(Lexeme::Number))
    digits += context.file.text_of(context.cursor.take());
  context.file.account_for(covering(span, context.file.span_of(context.cursor.previous())));
  const auto number = parse_integer(digits);
  if (!number) throw LocatedError(span, "this count is past the limit of 2,147,483,647");
  return number;
}

Count checked(Count count, const RuleContext& context) {
  if (count.most && *count.most < count.least) {
    throw LocatedError(context.file.span_of(context.cursor.previous()),
                       "the upper bound of this count is below its lower bound");
  }
  return count;
}

Count braced_count(RuleContext& context) {
  Cursor& cursor = context.cursor;
  const Token& open = cursor.take();
  context.file.use(Feature::PostfixCounts, context.file.span_of(open));
  Count count{.least = accept_number(context).value_or(0)};
  count.most = cursor.accept(Lexeme::Comma) ? accept_number(context) : count.least;
  if (!cursor.accept(Lexeme::CloseRepeat)) throw LocatedError(context.file.span_of(open), unclosed(open, context.file));
  return checked(count, context);
}

Count counter(RuleContext& context) {
  Cursor& cursor = context.cursor;
  const Token& arrow = cursor.take();
  if (const auto number = accept_number(context)) return {*number, number};
  if (!cursor.at(Lexeme::Name))
    throw LocatedError(context.file.span_of(arrow), "expected the name of a counter after this");
  context.file.account_for(context.file.span_of(cursor.peek()));
  return {.counter = std::string(context.file.text_of(cursor.take()))};
}

}  // namespace

std::optional<Count> parse_prefix_repeat(RuleContext& context) {
  Cursor& cursor = context.cursor;
  FileContext& file = context.file;
  const Token& first = cursor.peek();
  if (file.has(Feature::PrefixRepeats) && (first.is(Lexeme::Number) || first.is(Lexeme::Star))) {
    const auto least = accept_number(context);
    if (!cursor.accept(Lexeme::Star)) return Count{*least, least};
    return checked({least.value_or(0), accept_number(context)}, context);
  }
  if (!file.has(Feature::Multiples) || !first.is(Lexeme::Number)) return std::nullopt;
  std::size_t digits = 1;
  while (file.traits().ignores_gaps && cursor.peek(digits).is(Lexeme::Number)) ++digits;
  if (!cursor.peek(digits).is(Lexeme::Star)) return std::nullopt;
  const auto times = accept_number(context);
  cursor.take();
  file.use(Feature::Multiples, file.span_of(first));
  return Count{*times, times};
}

bool at_range(const RuleContext& context) {
  const auto is_end = [&](const Token& token) {
    const std::string_view text = context.file.text_of(token);
    return token.is_any(Lexeme::Quoted, Lexeme::Code) ||
           (token.is(Lexeme::Bare) && (is_word_character(sole_character(text).value_or(0)) || parse_integer(text)));
  };
  const Cursor& cursor = context.cursor;
  if (!cursor.at(Lexeme::Ellipsis) || !is_end(cursor.previous()) || !is_end(cursor.peek(1))) return false;
  // `"x"... ")"` repeats where the ellipsis clings to the item before it only.
  return !context.file.has(Feature::PostfixEllipsis) || cursor.peek().attached == cursor.peek(1).attached;
}

std::optional<Expression::Form> parse_postfix_repeat(RuleContext& context) {
  Cursor& cursor = context.cursor;
  FileContext& file = context.file;
  const Token& token = cursor.peek();
  if (token.is(Lexeme::Caret) && file.has(Feature::Counters)) return Repetition{counter(context)};
  if (token.is(Lexeme::OpenRepeat) && file.has(Feature::PostfixCounts) && cursor.peek(1).is(Lexeme::Number) &&
      (cursor.peek(2).is(Lexeme::Comma) || cursor.peek(2).is(Lexeme::CloseRepeat))) {
    return Repetition{braced_count(context)};
  }
  const Feature feature = token.is(Lexeme::Ellipsis) ? Feature::PostfixEllipsis : Feature::Postfix;
  if (!(token.is_postfix() || token.is(Lexeme::Ellipsis)) ||
      !(file.has(feature) || token.feature == Feature::OperatorWords) || at_range(context))
    return std::nullopt;
  file.use(feature, file.span_of(cursor.take()));
  if (file.text_of(token) == ".." && cursor.peek().is_item() && token.attached == cursor.peek().attached)
    file.warn_once(file.span_of(token), "'..' is read as repeating the item before it; if it is a terminal, quote it");
  if (token.is(Lexeme::Question)) return Option{};
  return Repetition{{.least = token.is(Lexeme::Star) ? 0 : 1}};
}

}  // namespace ebnf2svg
