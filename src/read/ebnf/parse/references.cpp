#include "read/ebnf/parse/references.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/text.h"
#include "read/ebnf/constructs/richards_syntax.h"
#include "read/ebnf/outline/mistakes.h"
#include "read/ebnf/outline/name_text.h"
#include "read/ebnf/parse/undefined_words.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t most_words_in_name = 64;

/// How many of the words at the cursor make the next name.
std::size_t words_in_name(const RuleContext& context) {
  const Cursor& cursor = context.cursor;
  const FileContext& file = context.file;
  const auto is_word = [&](std::size_t i) {
    const Token& token = cursor.peek(i);
    return (token.is(Lexeme::Name) && token.feature != Feature::AngleNames) ||
           (token.is(Lexeme::Number) && !cursor.peek(i + 1).is(Lexeme::Star));
  };
  if (!file.has(Feature::SpacedNames) || !is_word(0) || !is_word(1)) return 1;
  std::size_t run = 2;
  while (is_word(run) && run < most_words_in_name) ++run;
  const auto defined = [&](std::size_t from, std::size_t count) {
    return context.defines(name_text(cursor.rest().subspan(from, count), file.text()));
  };
  std::size_t longest = run;
  while (longest > 0 && !defined(0, longest)) --longest;
  if (!file.dialect().uses_commas && !file.strict()) return std::max<std::size_t>(longest, 1);
  // With commas the standard rules, and the words are one name, unless each part is plainly a name of its own.
  const bool lacks_comma = longest > 0 && longest < run && !file.strict() && [&] {
    std::size_t rest = run - longest;
    while (rest > 0 && !defined(longest, rest)) --rest;
    return rest > 0;
  }();
  return lacks_comma ? longest : run;
}

Argument call_argument(RuleContext& context, const std::string& callee, Span name) {
  Cursor& cursor = context.cursor;
  if (!cursor.at(Lexeme::OpenGroup)) {
    throw LocatedError(name,
                       fmt::format("'{0}' takes 1 argument, but is given 0; expected a call such as {0}(0)", callee));
  }
  const Token& open = cursor.take();
  while (!cursor.done() && !cursor.peek().closes()) cursor.take();
  if (!cursor.at(Lexeme::CloseGroup)) throw LocatedError(context.file.span_of(open), unclosed(open, context.file));
  const Token inside{.begin = open.end, .end = cursor.take().begin};
  return parse_argument(context.file.text_of(inside), callee, context.rule.parameter, context.file.span_of(inside));
}

void refuse_stray_argument(RuleContext& context, const std::string& name) {
  Cursor& cursor = context.cursor;
  if (!cursor.at(Lexeme::OpenGroup) || !cursor.peek(2).is(Lexeme::CloseGroup) || !context.file.has(Feature::Parameters))
    return;
  if (cursor.peek(1).is(Lexeme::Number) || context.file.text_of(cursor.peek(1)) == context.rule.parameter) {
    const Span argument = context.file.span_of(cursor.peek(1));
    cursor.skip(3);
    throw LocatedError(argument, fmt::format("'{}' has no parameter, but is given an argument", name));
  }
}

/// `letter-vowel`, where only `letter` and `vowel` are rules.
void refuse_doubtful_hyphen(const RuleContext& context, const std::string& name, Span span) {
  const auto parts = split(name, '-');
  if (!context.file.traits().ignores_gaps || parts.size() != 2) return;
  if (std::ranges::all_of(parts, [&](std::string_view part) { return context.defines(std::string(part)); })) {
    throw LocatedError(span, fmt::format("'{}' could be a name that is not defined, or the exception '{} - {}'; "
                                         "expected a rule for it, or spaces round the '-'",
                                         name, parts[0], parts[1]));
  }
}

/// `comma_list(item)`, where `comma_list` has no rule: parentheses that change nothing would not be written.
std::optional<Expression> parse_macro(RuleContext& context, Span name) {
  Cursor& cursor = context.cursor;
  FileContext& file = context.file;
  if (!cursor.at(Lexeme::OpenGroup) || !cursor.peek().attached || !file.dialect().has_quotes || file.strict() ||
      file.has(Feature::PrefixRepeats))
    return std::nullopt;
  std::size_t close = 1;
  while (cursor.peek(close).is_any(Lexeme::Name, Lexeme::Quoted) && cursor.peek(close + 1).is(Lexeme::Comma))
    close += 2;
  if (!cursor.peek(close).is_any(Lexeme::Name, Lexeme::Quoted) || !cursor.peek(++close).is(Lexeme::CloseGroup) ||
      cursor.peek(close + 1).is_postfix())
    return std::nullopt;
  const Token whole{.begin = name.begin, .end = cursor.peek(close).end};
  cursor.skip(close + 1);
  file.remark_once(
      file.span_of(whole),
      "a name with arguments that has no rule is drawn as one box; for a sequence, put a space before the '('");
  return Expression{Reference{single_spaced(file.text_of(whole))}, file.span_of(whole)};
}

}  // namespace

Expression parse_reference(RuleContext& context) {
  Cursor& cursor = context.cursor;
  FileContext& file = context.file;
  const Tokens words = cursor.rest().first(words_in_name(context));
  cursor.skip(words.size());
  const Span span = covering(file.span_of(words.front()), file.span_of(words.back()));
  if (words.size() > 1) file.use(Feature::SpacedNames, span);
  std::string name = name_text(words, file.text());
  const Names::Definition* definition = context.definition_of(name);
  if (definition == nullptr) {
    if (words.size() == 1 && stands_for_nothing(words[0], context)) return {Sequence{}, span};
    if (auto other = read_undefined(name, words[0], span, context)) return std::move(*other);
    refuse_doubtful_hyphen(context, name, span);
    refuse_stray_argument(context, name);
    if (auto macro = parse_macro(context, span)) return std::move(*macro);
  }
  Reference reference{definition != nullptr ? definition->name : context.names.spelling(name, context.rule.notation)};
  if (definition != nullptr && definition->has_parameter) {
    reference.argument = call_argument(context, reference.name, span);
  } else {
    refuse_stray_argument(context, name);
  }
  return {std::move(reference), covering(span, file.span_of(cursor.previous()))};
}

std::optional<Expression> parse_unclosed_name(RuleContext& context) {
  Cursor& cursor = context.cursor;
  const auto is_word = [&](const Token& token) {
    return token.is_item() && !token.starts_line && is_alnum(context.file.text_of(token)[0]);
  };
  std::size_t words = 0;
  while (words < most_words_in_name && is_word(cursor.peek(words + 1))) ++words;
  const auto* definition = context.definition_of(name_text(cursor.rest().subspan(1, words), context.file.text()));
  if (definition == nullptr || definition->has_parameter) return std::nullopt;
  const Token& opener = cursor.take();
  cursor.skip(words);
  context.file.tolerate(opener, fmt::format("expected '>' after this name; it is read as <{}>", definition->name));
  return Expression{Reference{definition->name},
                    covering(context.file.span_of(opener), context.file.span_of(cursor.previous()))};
}

}  // namespace ebnf2svg
