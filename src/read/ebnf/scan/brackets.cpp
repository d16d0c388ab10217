#include "read/ebnf/scan/brackets.h"

#include <algorithm>

#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {
namespace {

constexpr auto not_closed = std::string_view::npos;

/// ECMAScript's `In`, `+In` or `?Yield`, with commas between.
bool is_parameter_list(std::string_view inner, bool needs_sign) {
  return std::ranges::all_of(split(inner, ','), [&](std::string_view part) {
    part = trimmed(part);
    const bool has_sign = !part.empty() && is_one_of(part[0], "+~?");
    part.remove_prefix(has_sign ? 1 : 0);
    return (has_sign || !needs_sign) && !part.empty() && is_upper(part[0]) && std::ranges::all_of(part, is_alnum);
  });
}

/// What the ECMAScript standard puts in brackets.
std::optional<Match> match_ecmascript(const ScanState& state, std::string_view line) {
  std::size_t close = 1;
  for (bool quoted = false; close < line.size() && (quoted || line[close] != ']');)
    quoted = quoted != (line[close++] == '`');
  if (close == line.size()) return std::nullopt;
  const std::string_view inner = line.substr(1, close - 1);
  const bool in_head = state.previous.starts_line && trimmed(line.substr(close + 1)).starts_with(':');
  if (state.attached && state.previous.is(Lexeme::Name) && is_parameter_list(inner, !in_head))
    return Match{Lexeme::Comment, close + 1, Feature::Annotations};
  const bool is_condition = inner.starts_with("lookahead ") || (inner.starts_with("no ") && inner.ends_with(" here")) ||
                            (inner.size() > 2 && is_parameter_list(inner, true));
  if (is_condition || (inner == "empty" && !state.is_defined(inner)))
    return Match{Lexeme::Condition, close + 1, Feature::Conditions};
  return std::nullopt;
}

/// As in `[ UNSAFE ]`, where a class would list the space twice, or in `[ELSE block]`.
bool starts_with_keyword(std::string_view after_bracket, const ScanState& state) {
  const std::string_view inner = trimmed(after_bracket);
  const std::string_view word = inner.substr(0, inner.find(' '));
  if (word.size() < 2 || !std::ranges::all_of(word, is_upper)) return false;
  const std::string_view rest = trimmed(inner.substr(word.size()));
  const std::size_t next = word_length(rest, "-");
  return after_bracket.starts_with(' ') || (next > 0 && state.is_defined(rest.substr(0, next)));
}

/// True if the brackets start with a keyword, a defined name or a whole terminal, which no class would.
bool holds_items(std::string_view after_bracket, const ScanState& state) {
  if (starts_with_keyword(after_bracket, state)) return true;
  const std::string_view inner = trimmed(after_bracket);
  if (inner.starts_with('(') && contains(inner.substr(0, inner.find(']')), " | ")) return true;
  const auto quoted = match_quoted(inner, state.features);
  const std::size_t angled = angle_name_length(inner);
  const std::size_t word = word_length(inner, "-");
  std::size_t first = quoted && quoted->kind == Lexeme::Quoted && quoted->length > 2 ? quoted->length : 0;
  if (angled > 0 && state.is_defined(inner.substr(1, angled - 2))) first = angled;
  if (word > 0 && state.is_defined(inner.substr(0, word))) first = word;
  return first > 0 && first < inner.size() && is_one_of(inner[first], word > 0 ? " ]|" : " ]|,") &&
         (!quoted || inner.substr(0, first).find(']') >= first - 2);
}

}  // namespace

bool is_class_of_quoted(std::string_view bracketed, bool negated) {
  std::string_view rest = trimmed(bracketed.substr(1, bracketed.size() - 2));
  bool has_range = false;
  while (!rest.empty()) {
    std::string content;
    const auto quoted = match_program_string(rest, &content);
    if (!quoted || quoted->kind != Lexeme::Quoted || !sole_character(content)) return false;
    rest = trimmed(rest.substr(quoted->length));
    has_range |= rest.starts_with('-');
    if (rest.size() > 1 && is_one_of(rest[0], "-,")) rest = trimmed(rest.substr(1));
  }
  return has_range || (negated && bracketed.size() > 2);
}

std::optional<Match> match_bracketed(const ScanState& state) {
  const std::string_view line = line_ahead(state.rest);
  if (auto match = state.has(Feature::Conditions) ? match_ecmascript(state, line) : std::nullopt) return match;
  std::size_t close = line.find(']', 1);
  const auto is_escaped = [&] {
    // The W3C has no escapes, so `[\]` is whole; but a later bracket that nothing opens shows that one was meant.
    const std::size_t next = line.find_first_of("[] ", close + 1);
    return line[close - 1] == '\\' && line[close - 2] != '\\' &&
           (state.has(Feature::Escapes) || (next != not_closed && line[next] == ']'));
  };
  while (close != not_closed && is_escaped()) close = line.find(']', close + 1);
  if (close == not_closed) return std::nullopt;

  const std::string start = ascii_lowercase(trimmed(line.substr(1, close - 1)).substr(0, 4));
  if (state.has(Feature::Constraints) && (start == "wfc:" || start == "nsc:" || start.starts_with("vc:")))
    return Match{Lexeme::Remark, close + 1, Feature::Constraints};
  const std::string_view bracketed = line.substr(0, close + 1);
  if (state.has(Feature::Ranges) && is_class_of_quoted(bracketed, state.previous.is(Lexeme::Not)))
    return Match{Lexeme::Class, close + 1, Feature::Ranges};
  const bool plainly_class = is_plainly_class(bracketed) || is_class_of_signs(bracketed);
  const bool is_class = state.has(Feature::CharacterClasses) ? !holds_items(line.substr(1), state)
                                                             : plainly_class && !state.has(Feature::PrefixRepeats);
  return is_class ? std::optional(Match{Lexeme::Class, close + 1, Feature::CharacterClasses}) : std::nullopt;
}

}  // namespace ebnf2svg
