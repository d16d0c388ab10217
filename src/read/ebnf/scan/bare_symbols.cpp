#include "read/ebnf/scan/bare_symbols.h"

#include <algorithm>
#include <array>
#include <optional>

#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/scan/patterns.h"
#include "read/ebnf/scan/phrases.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {
namespace {

constexpr std::string_view bare_brackets = "([{)]}";
constexpr std::array bracket_lexemes{Lexeme::OpenGroup,  Lexeme::OpenOption,  Lexeme::OpenRepeat,
                                     Lexeme::CloseGroup, Lexeme::CloseOption, Lexeme::CloseRepeat};

std::string_view up_to_space(std::string_view rest) {
  rest = rest.substr(0, 256);
  return rest.substr(0, rest.find_first_of(" \t\n"));
}

/// Every comment opener is also some language's operator, so a comment must look like one.
std::optional<Match> bare_comment(const ScanState& state) {
  const std::string_view line = line_ahead(state.rest);
  if (!match_comment(line, state.features | Features{Feature::SemicolonComments}) && !line.starts_with("<!--"))
    return std::nullopt;
  if (state.has(Feature::Arrow) && match_defining_symbol(line)) return std::nullopt;
  const bool item_is_due = state.previous.is(Lexeme::Defines) || state.previous.is(Lexeme::Bar);
  const bool has_words =
      std::ranges::count_if(line, is_letter) > 3 && line.find_first_of("<|") == std::string_view::npos;
  const bool closed =
      (line.starts_with("/*") && contains(line, "*/")) || (line.starts_with("(*") && contains(line, "*)"));
  const bool is_sentence = reads_as_prose(line) && !item_is_due;
  const bool is_empty_way =
      item_is_due && line.size() > 1 && line[0] == line[1] && (contains(line, "epsilon") || contains(line, "empty"));
  const bool trailing = !state.attached && has_words &&
                        (closed || (!item_is_due && !is_one_of(line[0], ";/(")) || line.starts_with("// ") ||
                         is_sentence || is_empty_way);
  const bool own_line = state.at_margin && (!item_is_due || has_words || line.size() > 2);
  if (!trailing && !own_line) return std::nullopt;
  Features features = state.features;
  features.set(Feature::SemicolonComments, has_words);
  return match_comment(state.rest, features);
}

/// Even here `"|"` is quoted; a lone quote, or one that runs into a name, is a terminal itself.
std::optional<Match> quoted_word(const ScanState& state) {
  const std::string_view word = up_to_space(state.rest);
  const auto quoted = state.attached && !state.item_is_due() ? std::nullopt : match_quoted(word, state.features);
  if (!quoted || quoted->kind != Lexeme::Quoted || quoted->length <= 2 || angle_name_length(word.substr(1)) > 0)
    return std::nullopt;
  const bool is_whole =
      word.substr(quoted->length).find_first_not_of(")]}*+?") >= word.substr(quoted->length).find('|');
  return is_whole ? quoted : std::nullopt;
}

/// Elsewhere than before the next rule, `;` and `.` are terminals even in a file that ends its rules with them.
std::optional<Match> bare_terminator(const ScanState& state) {
  const Feature feature = state.rest[0] == ';' ? Feature::Semicolons : Feature::Periods;
  if (!is_one_of(state.rest[0], ";.") || !state.features.has(feature)) return std::nullopt;
  const std::string_view line = trimmed(line_ahead(state.rest.substr(1)));
  if (!line.empty() && !match_comment(line, state.features)) return std::nullopt;
  const std::string_view next = trimmed(state.rest.substr(line_ahead(state.rest).size(), 256));
  return next.starts_with('|') ? std::nullopt : std::optional(Match{Lexeme::Terminator, 1, feature});
}

std::optional<Match> plain_class(std::string_view rest) {
  const std::string_view word = up_to_space(rest);
  const std::size_t close = word.find(']');
  if (close == std::string_view::npos || !is_plainly_class(word.substr(0, close + 1))) return std::nullopt;
  return Match{Lexeme::Class, close + 1, Feature::CharacterClasses};
}

std::size_t punctuation_length(std::string_view rest) {
  std::size_t length = 0;
  next_character(rest, length);
  while (length < rest.size()) {
    const std::string_view ahead = rest.substr(length);
    const bool ends = space_length(ahead) > 0 || ahead[0] == '|' || is_one_of(ahead[0], bare_brackets) ||
                      word_length(ahead, "") > 0 || angle_name_length(ahead) > 0;
    if (ends) break;
    next_character(rest, length);
  }
  return length;
}

/// `? any letter ?`, but not the `?` of a conditional expression.
std::optional<Match> bare_special(const ScanState& state) {
  const std::string_view line = line_ahead(state.rest);
  const std::size_t close = line.find('?', 1);
  const std::string_view inner = line.substr(1, close - 1);
  const bool is_prose = close != std::string_view::npos && inner.find_first_of("<|") == std::string_view::npos &&
                        std::ranges::count_if(inner, is_letter) > 2;
  return is_prose && state.item_is_due() ? std::optional(Match{Lexeme::Special, close + 1, Feature::SpecialSequences})
                                         : std::nullopt;
}

std::optional<Match> plain_name(const ScanState& state) {
  const std::size_t length = is_digit(state.rest[0]) ? 0 : word_length(state.rest, "-");
  if (length == 0) return std::nullopt;
  const std::size_t dotted = word_length(state.rest, "-.");
  return with_suffix(
      {Lexeme::Name, state.is_defined(state.rest.substr(0, dotted)) ? dotted : length, Feature::PlainNames}, state);
}

/// A class, a pattern, an escaped sign or prose.
std::optional<Match> item_in_signs(const ScanState& state) {
  const std::string_view rest = state.rest;
  if (auto characters = rest[0] == '[' ? plain_class(rest) : std::nullopt) return *characters;
  if (auto pattern = rest[0] == '/' && state.item_is_due() ? match_pattern(rest, false) : std::nullopt;
      pattern && !contains(rest.substr(0, pattern->length), "<"))
    return *pattern;
  if (rest.size() > 1 && rest[0] == '\\' && !state.attached && is_one_of(rest[1], "<>|()[]{}") &&
      angle_name_length(rest.substr(1)) == 0)
    return Match{Lexeme::Bare, 1 + punctuation_length(rest.substr(1)), Feature::EscapedOperators};
  if (auto special = rest[0] == '?' ? bare_special(state) : std::nullopt) return *special;
  return std::nullopt;
}

/// A run of punctuation is one terminal, unless it is just an operator.
Match run_of_signs(const ScanState& state) {
  const std::string_view rest = state.rest;
  const std::string_view run = rest.substr(0, punctuation_length(rest));
  if (run == "..." || run == "…") return {Lexeme::Ellipsis, run.size()};
  if (state.attached && (state.previous.closes() ||
                         state.previous.is_any(Lexeme::Name, Lexeme::Class, Lexeme::Quoted, Lexeme::Special))) {
    if (run == "*") return {Lexeme::Star, 1};
    if (run == "+") return {Lexeme::Plus, 1};
    if (run == "?") return {Lexeme::Question, 1};
  }
  if (const auto defines = match_defines(run, state.features);
      defines && defines->kind == Lexeme::Defines && defines->length == run.size()) {
    return *defines;
  }
  return {Lexeme::Bare, run.size()};
}

Match bare_bar(std::string_view rest) {
  const std::string_view word = up_to_space(rest);
  const bool is_operator =
      word == "||" || (word.size() <= 3 && word.size() > 1 && is_one_of(word.back(), "=|>") && word[1] != '<');
  return is_operator ? Match{Lexeme::Bare, word.size()} : Match{Lexeme::Bar, 1};
}

}  // namespace

Match next_bare_symbol(const ScanState& state) {
  const std::string_view rest = state.rest;
  if (const std::size_t length = angle_name_length(rest); length > 0)
    return {Lexeme::Name, length, Feature::AngleNames};
  if (auto number = state.starts_line ? match_rule_number(rest, state.features) : std::nullopt) return *number;
  if (auto terminator = bare_terminator(state)) return *terminator;
  if (auto item = item_in_signs(state)) return *item;
  if (auto name = state.has(Feature::PlainNames) ? plain_name(state) : std::nullopt) return *name;
  if (const std::size_t length = word_length(rest, "-."); length > 0) return {Lexeme::Bare, length};
  if (auto defines = state.previous.is(Lexeme::Name) && state.previous.starts_line ? match_defines(rest, state.features)
                                                                                   : std::nullopt;
      defines && defines->kind == Lexeme::Defines && state.has(Feature::PlainNames))
    return *defines;
  if (auto comment = is_one_of(rest[0], "(/#-;") || (state.starts_line && rest.starts_with("<!--"))
                         ? bare_comment(state)
                         : std::nullopt)
    return *comment;
  if (auto quoted = quoted_word(state)) return *quoted;
  if (rest.starts_with("::=")) return {Lexeme::Defines, 3, Feature::ColonColonEquals};
  if (rest.starts_with("!!") && std::ranges::any_of(line_ahead(rest), is_letter))
    return {Lexeme::Remark, line_ahead(rest).size()};
  if (auto prose =
          rest[0] == '<' && reads_as_prose(line_ahead(rest)) ? match_angled_prose(line_ahead(rest)) : std::nullopt)
    return *prose;
  if (rest.size() > 1 && rest[0] == '<' && is_letter(rest[1]) && !state.has(Feature::PlainNames))
    return {Lexeme::UnclosedName, 1};
  if (rest[0] == '|') return bare_bar(rest);
  if (const std::size_t bracket = bare_brackets.find(rest[0]); bracket != std::string_view::npos) {
    return {bracket_lexemes.at(bracket), 1};
  }
  return run_of_signs(state);
}

}  // namespace ebnf2svg
