#include "read/ebnf/parse/items.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <optional>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/constructs/richards_syntax.h"
#include "read/ebnf/outline/comments.h"
#include "read/ebnf/outline/mistakes.h"
#include "read/ebnf/outline/name_text.h"
#include "read/ebnf/parse/undefined_words.h"
#include "read/ebnf/scan/phrases.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t most_words_in_name = 64;

const Names::Definition* definition_of(const std::string& name, const RuleContext& context) {
  return context.names.find(name, context.file.dialect().notation);
}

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
    return definition_of(name_text(cursor.rest().subspan(from, count), file.text()), context) != nullptr;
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
  if (std::ranges::all_of(
          parts, [&](std::string_view part) { return definition_of(std::string(part), context) != nullptr; })) {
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

Expression parse_reference(RuleContext& context) {
  Cursor& cursor = context.cursor;
  FileContext& file = context.file;
  const Tokens words = cursor.rest().first(words_in_name(context));
  cursor.skip(words.size());
  const Span span = covering(file.span_of(words.front()), file.span_of(words.back()));
  if (words.size() > 1) file.use(Feature::SpacedNames, span);
  std::string name = name_text(words, file.text());
  const Names::Definition* definition = definition_of(name, context);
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

bool looks_like_pattern(std::string_view text) {
  const std::size_t close = text.find(']');
  if (text.starts_with('[') && close != std::string_view::npos && is_plainly_class(text.substr(0, close + 1)))
    return true;
  const auto starts = [&](std::string_view start) { return text.starts_with(start); };
  const auto holds = [&](std::string_view part) { return contains(text, part); };
  return std::ranges::any_of(std::array{"a-z", "A-Z", "0-9", "a–z", "A–Z", "0–9"}, starts) ||
         std::ranges::any_of(std::array{"\\w+", "\\w*", "\\d+", "\\d*", "\\s+", "\\s*"}, holds) ||
         (holds("[") && (holds("]+") || holds("]*")));
}

void doubt_terminal(const Token& token, const Terminal& terminal, FileContext& file) {
  const Span span = file.span_of(token);
  const std::string_view text = terminal.text;
  if (file.strict()) return;
  if (token.feature == Feature::SingleQuotes && terminal.any_case && std::ranges::any_of(text, is_letter))
    file.remark_once(span,
                     "a terminal in single quotes is read as matching in any case, like one in double quotes; for one "
                     "case only, write %s\"...\"");
  if (looks_like_pattern(text))
    file.remark_once(
        span, "this terminal looks like a pattern, but is read as the very characters; for a pattern, write /.../");
  if (text == "ε" || text == "λ" || text == "epsilon" || (text.starts_with("any ") && reads_as_prose(text)))
    file.remark_once(span, "this is read as a terminal, since it is in quotes");
}

Expression::Form terminal_from(const Token& token, FileContext& file) {
  std::string_view written = file.text_of(token);
  Terminal terminal{.any_case = file.traits().ignores_case};
  if (written.starts_with('%')) {
    terminal.any_case = is_one_of(written[1], "iI");
    written.remove_prefix(2);
  }
  terminal.any_case |= token.feature == Feature::CaseFlags;
  match_quoted(written, file.dialect().features, &terminal.text);
  doubt_terminal(token, terminal, file);
  if (token.feature == Feature::TripleQuote) {
    file.warn_once(file.span_of(token), "three quotes are read as a terminal that holds one");
  }
  terminal.text = composed(terminal.text);
  if (!terminal.text.empty()) return terminal;
  if (file.strict() && !file.traits().allows_empty_terminal)
    file.error(token, "expected at least one character in a terminal");
  return Sequence{};
}

Expression::Form special_from(std::string_view written, const RuleContext& context, Span span) {
  const std::size_t frame = written.starts_with("???") && written.size() > 6 ? 3 : 1;
  const std::string text = composed(single_spaced(written.substr(frame, written.size() - 2 * frame)));
  const auto condition =
      context.names.any_has_parameter() && written[0] == '?' ? parse_side_condition(text) : std::nullopt;
  if (!condition) return Prose{text};
  if (condition->parameter != context.rule.parameter)
    throw LocatedError(span, unknown_parameter(condition->parameter, context.rule.parameter));
  return *condition;
}

/// An accent after a letter is a member of its own, unless the whole file is saved with its accents apart.
CharacterSet class_with_accents(std::string_view written, FileContext& file, Span span) {
  const std::string whole = composed(written);
  const bool composes = file.dialect().accents_are_apart;
  if (whole != written) {
    file.warn_once(
        span,
        composes
            ? "an accent in a class is read as part of the letter before it, as elsewhere in this file"
            : "an accent in a class is read as a member of its own; for an accented letter, write it as one character");
  }
  return class_from(composes ? whole : written, file.dialect().features, span);
}

CharacterSet class_of(const Token& token, FileContext& file) {
  const Span span = file.span_of(token);
  if (token.feature != Feature::Ranges) return class_with_accents(file.text_of(token), file, span);
  CharacterSet set = class_of_quoted(file.text_of(token), span);
  if (set.ranges.size() == 1)
    file.remark_once(
        span,
        "brackets round a range of quoted characters are read as a class; for an option, write [ \"a\" ... \"z\" ]");
  return set;
}

Prose sentence_from(const Token& token, FileContext& file) {
  const std::string_view written = file.text_of(token);
  file.remark_once(file.span_of(token), "these words are read as prose, and not as names or terminals");
  return {composed(single_spaced(written.substr(written.starts_with("> ") ? 2 : 0)))};
}

}  // namespace

std::optional<Expression> parse_class_of_letters(RuleContext& context) {
  Cursor& cursor = context.cursor;
  FileContext& file = context.file;
  if (!cursor.at(Lexeme::OpenOption) || !file.dialect().has_classes) return std::nullopt;
  const Token& word = cursor.peek(1);
  const Token whole{.begin = cursor.peek().begin, .end = cursor.peek(2).end};
  const std::string letters(file.text_of(word));
  if (!word.is(Lexeme::Name) || letters.size() < 2 || word.feature != Feature::Common ||
      file.text_of(whole) != "[" + letters + "]" || in_capitals(letters) ||
      definition_of(letters, context) != nullptr) {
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
      cursor.peek(1).is_any(Lexeme::Ellipsis, Lexeme::Minus) && cursor.peek(2).is(cursor.peek().kind) ? 3 : 1;
  const Token whole{.begin = cursor.peek().begin, .end = cursor.peek(count - 1).end};
  const std::string_view text = file.text_of(whole);
  const bool has_two_ends = count == 3 ? cursor.peek().end == whole.begin + 1 && cursor.peek(2).begin + 1 == whole.end
                                       : text.size() == 3 && text[1] == '-';
  const auto both = [&](auto kind) { return kind(text.front()) && kind(text.back()); };
  if (!has_two_ends || text.front() + 1 >= text.back() || !(both(is_lower) || both(is_upper) || both(is_digit)))
    return std::nullopt;
  const std::string first(1, text.front());
  const std::string last(1, text.back());
  if (std::ranges::any_of(std::array{first, last, std::string(text)},
                          [&](const std::string& name) { return definition_of(name, context) != nullptr; }))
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

std::optional<Expression> parse_unclosed_name(RuleContext& context) {
  Cursor& cursor = context.cursor;
  const auto is_word = [&](const Token& token) {
    return token.is_item() && !token.starts_line && is_alnum(context.file.text_of(token)[0]);
  };
  std::size_t words = 0;
  while (words < most_words_in_name && is_word(cursor.peek(words + 1))) ++words;
  const auto* definition = definition_of(name_text(cursor.rest().subspan(1, words), context.file.text()), context);
  if (definition == nullptr || definition->has_parameter) return std::nullopt;
  const Token& opener = cursor.take();
  cursor.skip(words);
  context.file.tolerate(opener, fmt::format("expected '>' after this name; it is read as <{}>", definition->name));
  return Expression{Reference{definition->name},
                    covering(context.file.span_of(opener), context.file.span_of(cursor.previous()))};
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

Expression parse_item(RuleContext& context) {
  if (context.cursor.at(Lexeme::Name)) return parse_reference(context);
  FileContext& file = context.file;
  const Token& token = context.cursor.take();
  const std::string_view written = file.text_of(token);
  const Span span = file.span_of(token);
  switch (token.kind) {
    case Lexeme::Quoted: return {terminal_from(token, file), span};
    case Lexeme::Class:
      // The W3C's specifications borrow rules by their addresses.
      if (written.starts_with("[http") && contains(written, "://"))
        return {Prose{std::string(written.substr(1, written.size() - 2))}, span};
      return {class_of(token, file), span};
    case Lexeme::Sentence: return {sentence_from(token, file), span};
    case Lexeme::Condition:
      if (written == "[empty]") return {Sequence{}, span};
      return {Prose{.text = single_spaced(written.substr(1, written.size() - 2)), .is_condition = true}, span};
    case Lexeme::Code: return {stands_for_nothing(token, context) ? Sequence{} : code_from(written, span), span};
    case Lexeme::Pattern:
      if (token.feature == Feature::Sentences)
        file.remark_once(span, "this is read as a regular expression, and drawn as one box");
      return {CharacterSet{visible(written), std::string(written), {}}, span};
    case Lexeme::Special: return {special_from(written, context, span), span};
    case Lexeme::Wildcard:
      if (token.feature == Feature::EndOfInput)
        file.warn_once(span, "'$' is read as the end of the input; if it is a terminal, quote it");
      if (written == "$") return {CharacterSet{"end of input", "$", {}}, span};
      return {CharacterSet{"any character", ".", {{0, last_code_point}}}, span};
    default:
      if (token.feature == Feature::EscapedOperators) {
        file.remark_once(span,
                         "a backslash before a bracket or a bar is read as making it a terminal, and is not drawn");
        return {Terminal{std::string(written.substr(1))}, span};
      }
      if (token.feature != Feature::WordLists && stands_for_nothing(token, context)) return {Sequence{}, span};
      return {Terminal{composed(written)}, span};
  }
}

}  // namespace ebnf2svg
