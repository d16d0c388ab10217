#include "read/ebnf/parse/items.h"

#include <algorithm>
#include <array>
#include <optional>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/constructs/richards_syntax.h"
#include "read/ebnf/parse/references.h"
#include "read/ebnf/parse/undefined_words.h"
#include "read/ebnf/scan/phrases.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {
namespace {

bool looks_like_pattern(std::string_view text) {
  const std::size_t close = text.find(']');
  if (text.starts_with('[') && close != std::string_view::npos && close > 2 &&
      is_plainly_class(text.substr(0, close + 1)))
    return true;
  const auto starts = [&](std::string_view start) { return text.starts_with(start); };
  const auto holds = [&](std::string_view part) { return contains(text, part); };
  return std::ranges::any_of(std::array{"a-z", "A-Z", "0-9", "a–z", "A–Z", "0–9", "a..", "A..", "0.."}, starts) ||
         std::ranges::any_of(std::array{"\\w+", "\\w*", "\\d+", "\\d*", "\\s+", "\\s*"}, holds) ||
         (holds("[") && (holds("]+") || holds("]*")));
}

void doubt_terminal(const Token& token, const Terminal& terminal, FileContext& file) {
  const Span span = file.span_of(token);
  const std::string_view text = terminal.text;
  if (file.strict()) return;
  if (token.feature == Feature::SingleQuotes && terminal.any_case && has_letters(terminal))
    file.remark_once(span,
                     "a terminal in single quotes is read as matching in any case, like one in double quotes; for one "
                     "case only, write %s\"...\"");
  if (text == "ε" || text == "λ" || text == "epsilon" || (text.starts_with("any ") && reads_as_prose(text)))
    file.remark_once(span, "this is read as a terminal, since it is in quotes");
}

/// Hardly a language has two backslashes as a token, or a control character before a word, as `"\begin"` would be.
int cost_of_backslashes(std::string_view written, const FileContext& file) {
  if (!file.has(Feature::Escapes)) {
    const std::string_view inner = written.substr(1, written.size() - 2);
    if (inner == R"(\\)") return file.has(Feature::PrefixRepeats) || file.dialect().has_token_section ? 0 : cost::doubt;
    return inner == R"(\")" || inner == "\\'" ? 1 : 0;
  }
  const bool starts_word = written.size() > 5 && written[1] == '\\' && is_one_of(written[2], "abefnrtv") &&
                           std::ranges::all_of(written.substr(3, 2), is_lower);
  return starts_word ? cost::error : 0;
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
  file.add_cost(cost_of_backslashes(written, file));
  if (const std::string raw(written.substr(1, written.size() - 2));
      !file.strict() && is_ascii(written[0]) && looks_like_pattern(raw)) {
    file.remark_once(file.span_of(token), "this is read as a regular expression, and drawn as one box");
    return CharacterSet{visible(raw), "/" + raw + "/", {}};
  }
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
  const std::string_view written = file.text_of(token);
  if (token.feature != Feature::Ranges) {
    if (contains(written, "..")) file.remark_once(span, "in a class, '..' is read as a dot; for a range, write '-'");
    return class_with_accents(written, file, span);
  }
  CharacterSet set = class_of_quoted(written, span);
  if (set.ranges.size() == 1)
    file.remark_once(
        span,
        R"(brackets round a range of quoted characters are read as a class; for an option, write [ "a" ... "z" ])");
  return set;
}

Prose sentence_from(const Token& token, FileContext& file) {
  const std::string_view written = file.text_of(token);
  file.remark_once(file.span_of(token), "these words are read as prose, and not as names or terminals");
  return {composed(single_spaced(written.substr(written.starts_with("> ") ? 2 : 0)))};
}

}  // namespace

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
      return any_character(span);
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
