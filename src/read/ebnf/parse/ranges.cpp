#include "read/ebnf/parse/ranges.h"

#include <fmt/core.h>

#include "grammar/letter_case.h"
#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {
namespace {

/// In `a | b | ... | z` the letters need no quotes.
Expression as_range_end(const Expression& end) {
  const auto* reference = end.as<Reference>();
  return reference != nullptr && sole_character(reference->name) ? Expression{Terminal{reference->name}, end.span}
                                                                 : end;
}

/// How far the character of `to` lies after that of `from`; 0 if one has none.
std::int64_t distance_between(const Expression& from, const Expression& to) {
  const auto first = character_of(as_range_end(from));
  const auto last = character_of(as_range_end(to));
  return first && last ? std::int64_t{*last} - std::int64_t{*first} : 0;
}

/// The distance between the last two of `ways`.
std::int64_t last_step(const std::vector<Expression>& ways, const RuleContext& context) {
  if (ways.size() < 2 || context.is_defined_name(ways[ways.size() - 2])) return 0;
  return distance_between(ways[ways.size() - 2], ways.back());
}

/// `0 | 2 | ... | 8`, but not `0 | 2 | ... | 9`. False if the ways take no such steps.
bool fill_in_steps(std::vector<Expression>& ways, Span ellipsis, const Expression& last, RuleContext& context) {
  constexpr std::int64_t longest_step = 3;
  const std::int64_t step = last_step(ways, context);
  const std::int64_t distance = distance_between(ways.back(), last);
  if (step < 2 || step > longest_step || distance < step || distance % step != 0) return false;
  const char32_t before = character_of(as_range_end(ways[ways.size() - 2])).value();
  const char32_t end = character_of(as_range_end(last)).value();
  if (!may_be_range(before, end)) return false;
  context.file.warn(ellipsis,
                    "this ellipsis is read as going on in the steps before it; for every character, write it between "
                    "the two ends, with no bars");
  const Span span = covering(ways[ways.size() - 2].span, last.span);
  ways.resize(ways.size() - 2);
  for (char32_t c = before; c <= end; c += static_cast<char32_t>(step)) ways.push_back({Terminal{to_utf8(c)}, span});
  return true;
}

bool has_case_flag(const Expression& end, const FileContext& file) {
  const auto* terminal = end.as<Terminal>();
  return terminal != nullptr && terminal->any_case && has_letters(*terminal) && !file.traits().ignores_case;
}

/// Whoever writes `"0" ... "F"` or `"{" ... "}"` hardly means each character between the two.
void doubt_ends(const Expression& first, const Expression& last, Span ellipsis, FileContext& file) {
  const auto* from = first.as<Terminal>();
  const auto* to = last.as<Terminal>();
  if (from == nullptr || to == nullptr || from->text.size() != 1 || to->text.size() != 1) return;
  const char a = from->text[0];
  const char b = to->text[0];
  if (a == b || is_among(from->text + to->text, "() [] {} <>") ||
      (is_alnum(a) && is_alnum(b) && !are_of_one_kind(a, b)))
    file.remark_once(ellipsis,
                     fmt::format("this is read as any one character from '{}' to '{}', signs included", a, b));
}

}  // namespace

Expression range_round(Span ellipsis, const Expression& first, const Expression& last, FileContext& file) {
  std::optional<CharacterSet> range = range_between(first, last);
  if (!range) throw LocatedError(ellipsis, "expected a terminal on each side of this ellipsis");
  doubt_ends(first, last, ellipsis, file);
  if (has_case_flag(first, file) || has_case_flag(last, file)) {
    range->label += " in any case";
    range->ranges = in_any_case(range->ranges);
  }
  return {std::move(*range), covering(first.span, last.span)};
}

std::optional<Expression> hyphen_range(const Expression& first, const Token& minus, const Expression& last,
                                       FileContext& file) {
  const bool is_postfix =
      (last.as<Repetition>() != nullptr || last.as<Option>() != nullptr) && last.parts[0].span.begin == last.span.begin;
  if (is_postfix) {
    std::optional<Expression> range = hyphen_range(first, minus, last.parts[0], file);
    if (!range) return std::nullopt;
    return around(last.form, std::move(*range), covering(first.span, last.span));
  }
  const auto from = character_of(first);
  const auto to = character_of(last);
  if (!from || !to || *from >= *to || !minus.is_hyphen()) return std::nullopt;
  file.warn_once(file.span_of(minus), "a '-' between two single characters is read as a range, not as an exception");
  return range_round(file.span_of(minus), first, last, file);
}

bool at_next_character(const Expression& last, const RuleContext& context) {
  const Cursor& cursor = context.cursor;
  const Token& next = cursor.peek(1);
  const Token& after = cursor.peek(2);
  if (!cursor.at(Lexeme::Bar) || !next.is_item() || after.starts_item() || after.is_postfix() ||
      after.is_any(Lexeme::Comma, Lexeme::Ellipsis, Lexeme::Minus) || cursor.peek(3).is(Lexeme::Ellipsis))
    return false;
  const std::string text = unquoted(context.file.text_of(next), context.file.dialect().features);
  if (next.is(Lexeme::Name) && context.defines(text)) return false;
  return distance_between(last, {Terminal{text}}) == 1;
}

void fill_ellipsis(std::vector<Expression>& ways, Span ellipsis, const Expression& last, RuleContext& context) {
  if (context.is_defined_name(ways.back()) || context.is_defined_name(last))
    context.file.warn(ellipsis, "the ends of this range are read as letters, though a rule has the same name");
  if (fill_in_steps(ways, ellipsis, last, context)) return;
  while (last_step(ways, context) == 1) ways.pop_back();
  ways.back() = range_round(ellipsis, as_range_end(ways.back()), as_range_end(last), context.file);
}

}  // namespace ebnf2svg
