#include "read/ebnf/scan/symbols.h"

#include <algorithm>
#include <array>
#include <optional>

#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {
namespace {

struct FixedSymbol {
  std::string_view text;
  Lexeme kind;
  Feature feature;
};

/// The first entry that matches and whose feature is on wins.
constexpr auto fixed_symbols = std::to_array<FixedSymbol>({
    {",", Lexeme::Comma, Feature::Common},
    {"|", Lexeme::Bar, Feature::Bars},
    {"(/)", Lexeme::AmbiguousSymbol, Feature::TableTwoSymbols},
    {"(:)", Lexeme::AmbiguousSymbol, Feature::TableTwoSymbols},
    {"(/", Lexeme::OpenOption, Feature::TableTwoSymbols},
    {"/)", Lexeme::CloseOption, Feature::TableTwoSymbols},
    {"(:", Lexeme::OpenRepeat, Feature::TableTwoSymbols},
    {":)", Lexeme::CloseRepeat, Feature::TableTwoSymbols},
    {"!", Lexeme::Bar, Feature::TableTwoSymbols},
    {"/", Lexeme::Bar, Feature::Slashes},
    {"(", Lexeme::OpenGroup, Feature::Common},
    {")", Lexeme::CloseGroup, Feature::Common},
    {"[", Lexeme::OpenOption, Feature::OptionBrackets},
    {"]", Lexeme::CloseOption, Feature::OptionBrackets},
    {"{", Lexeme::OpenRepeat, Feature::Braces},
    {"}", Lexeme::CloseRepeat, Feature::Braces},
    {";", Lexeme::Terminator, Feature::Semicolons},
    {"...", Lexeme::Ellipsis, Feature::Common},
    {"…", Lexeme::Ellipsis, Feature::Common},
    {"⋯", Lexeme::Ellipsis, Feature::Common},
    {"..", Lexeme::Ellipsis, Feature::Ranges},
    {".", Lexeme::Terminator, Feature::Periods},
    {".", Lexeme::Wildcard, Feature::Rex},
    {"$", Lexeme::Wildcard, Feature::Rex},
    {"&", Lexeme::Ampersand, Feature::Rex},
    {"<<", Lexeme::Declaration, Feature::Rex},
    {">>", Lexeme::Declaration, Feature::Rex},
    {"\\\\", Lexeme::Declaration, Feature::Rex},
    {"**", Lexeme::Caret, Feature::Counters},
    {"↑", Lexeme::Caret, Feature::Counters},
    {"^", Lexeme::Caret, Feature::Counters},
    {"^", Lexeme::Caret, Feature::Rex},
    {"*", Lexeme::Star, Feature::Common},
    {"+", Lexeme::Plus, Feature::Common},
    {"?", Lexeme::Question, Feature::Common},
    {"-", Lexeme::Minus, Feature::Common},
    {"–", Lexeme::Minus, Feature::CurlyQuotes},
    {"%empty", Lexeme::Name, Feature::EmptySequences},
});

std::size_t run_length(std::string_view rest, std::size_t from, bool (*belongs)(char)) {
  while (from < rest.size() && belongs(rest[from])) ++from;
  return from;
}

std::optional<Match> bracketed_symbol(const ScanState& state) {
  const std::string_view line = line_ahead(state.rest);
  std::size_t close = line.find(']', 1);
  const bool escapes = state.features.has(Feature::Escapes);
  while (escapes && close != std::string_view::npos && line[close - 1] == '\\' && line[close - 2] != '\\') {
    close = line.find(']', close + 1);
  }
  if (close == std::string_view::npos) return std::nullopt;
  const std::string start = ascii_lowercase(trimmed(line.substr(1, close - 1)).substr(0, 4));
  if (state.features.has(Feature::Constraints) && (start == "wfc:" || start == "nsc:" || start.starts_with("vc:"))) {
    return Match{Lexeme::Remark, close + 1, Feature::Constraints};
  }
  const std::string_view bracketed = line.substr(0, close + 1);
  const bool is_class =
      state.features.has(Feature::CharacterClasses) ||
      (state.features.has(Feature::Patterns) && (is_plainly_class(bracketed) || is_class_of_signs(bracketed)));
  if (!is_class) return std::nullopt;
  return Match{Lexeme::Class, close + 1, Feature::CharacterClasses};
}

std::optional<Match> angled_symbol(const ScanState& state) {
  const std::string_view line = line_ahead(state.rest);
  if (const std::size_t close = line.find("?>");
      line.starts_with("<?") && state.features.has(Feature::Rex) && close != std::string_view::npos) {
    const bool opens_section = line.starts_with("<?TOKENS") || line.starts_with("<?ENCORE");
    return Match{opens_section ? Lexeme::Directive : Lexeme::Comment, close + 2, Feature::Rex};
  }
  if (const std::size_t close = line.find('>');
      state.features.has(Feature::ProseValues) && close != std::string_view::npos) {
    return Match{Lexeme::Special, close + 1, Feature::ProseValues};
  }
  if (!state.features.has(Feature::AngleNames)) return std::nullopt;
  if (const std::size_t length = angle_name_length(line); length > 0)
    return Match{Lexeme::Name, length, Feature::AngleNames};
  if (line.size() > 1 && is_letter(line[1])) return Match{Lexeme::UnclosedName, 1};
  return std::nullopt;
}

std::optional<Match> percent_symbol(const ScanState& state) {
  const std::string_view rest = state.rest;
  if (!state.features.has(Feature::NumericValues) || rest.size() < 3) return std::nullopt;
  if (is_one_of(rest[1], "xXdDbB"))
    return Match{Lexeme::Code, 1 + word_length(rest.substr(1), ".-"), Feature::NumericValues};
  auto quoted = is_one_of(rest[1], "sSiI") ? match_quoted(rest.substr(2), state.features) : std::nullopt;
  if (quoted) quoted->length += 2;
  return quoted;
}

/// `?` ends an item (`x?`) as often as it opens a special sequence.
bool is_postfix_question(const ScanState& state) {
  if (!state.previous.ends_item()) return false;
  const std::string_view after = trimmed(line_ahead(state.rest.substr(1)));
  return state.attached || after.empty() || is_one_of(after[0], ",;|)]}") || after == ".";
}

/// The symbols whose first character says what to look for.
std::optional<Match> introduced_symbol(const ScanState& state) {
  const std::string_view rest = state.rest;
  const auto when = [&](Feature feature, bool holds, Lexeme kind, std::size_t length) {
    return state.features.has(feature) && holds ? std::optional(Match{kind, length, feature}) : std::nullopt;
  };
  const std::size_t word = word_length(rest.substr(1), "");
  switch (rest[0]) {
    case '[': return bracketed_symbol(state);
    case '<': return angled_symbol(state);
    case '%': return percent_symbol(state);
    case '=':
    case ':': return match_defines(rest, state.features);
    case '#': return when(Feature::HexCharacters, rest.starts_with("#x"), Lexeme::Code, word + 1);
    case '\\': return when(Feature::BareEscapes, word > 0, Lexeme::Code, word + 1);
    case '@':
      return when(Feature::Directives, rest.starts_with("@terminals") || rest.starts_with("@pass"), Lexeme::Directive,
                  word + 1);
    case '!': return when(Feature::BangProse, rest.starts_with("!!"), Lexeme::Remark, line_ahead(rest).size());
    case '/':
      return state.features.has(Feature::Patterns) && !(state.attached && state.previous.ends_item())
                 ? match_pattern(rest)
                 : std::nullopt;
    case '?':
      if (!state.features.has(Feature::SpecialSequences) || is_postfix_question(state)) return std::nullopt;
      return match_special(rest);
    default: return std::nullopt;
  }
}

/// Where `;` both ends rules and opens comments, the words after it tell which.
bool is_terminating_semicolon(const ScanState& state) {
  if (!state.rest.starts_with(';') || !state.features.has(Feature::Semicolons)) return false;
  const std::string_view after = trimmed(line_ahead(state.rest.substr(1)));
  if (after.empty()) return true;
  if (state.starts_line) return !after.starts_with(';') && match_comment(after, state.features);
  return state.attached || looks_like_head(after) || match_comment(after, state.features);
}

}  // namespace

Match next_quoted_symbol(const ScanState& state) {
  const std::string_view rest = state.rest;
  const Features features = state.features;
  if (auto name = match_name(rest, features)) return *name;
  if (auto quoted = match_quoted(rest, features)) return *quoted;
  if (auto relations = rest[0] == ';' && features.has(Feature::Counters) ? match_relations(rest) : std::nullopt)
    return *relations;
  if (auto comment = is_terminating_semicolon(state) ? std::nullopt : match_comment(rest, features)) return *comment;
  const bool may_number =
      features.has(Feature::RuleNumbers) &&
      (state.starts_line || state.previous.is(Lexeme::Terminator) || (state.rules_are_numbered && rest[0] == '['));
  if (auto number = may_number ? match_rule_number(rest) : std::nullopt) return *number;
  if (is_digit(rest[0])) return {Lexeme::Number, run_length(rest, 0, is_digit)};
  if (auto symbol = is_one_of(rest[0], "[<%=:#\\@!/?") ? introduced_symbol(state) : std::nullopt) return *symbol;
  for (const FixedSymbol& symbol : fixed_symbols) {
    if (rest[0] == symbol.text[0] && rest.starts_with(symbol.text) && features.has(symbol.feature)) {
      return {symbol.kind, symbol.text.size(), symbol.feature};
    }
  }
  std::size_t length = 0;
  next_character(rest, length);
  return {Lexeme::Stray, length};
}

}  // namespace ebnf2svg
