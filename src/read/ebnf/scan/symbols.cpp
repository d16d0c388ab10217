#include "read/ebnf/scan/symbols.h"

#include <array>
#include <optional>

#include "grammar/text.h"
#include "read/ebnf/scan/brackets.h"
#include "read/ebnf/scan/patterns.h"
#include "read/ebnf/scan/phrases.h"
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
    {"%e", Lexeme::Name, Feature::Negations},
    {"∅", Lexeme::Name, Feature::EmptySequences},
    {"∈", Lexeme::Name, Feature::EmptySequences},
});

std::size_t run_length(std::string_view rest, std::size_t from, bool (*belongs)(char)) {
  while (from < rest.size() && belongs(rest[from])) ++from;
  return from;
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
  if (auto prose = match_angled_prose(line)) return prose;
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

/// `~x`, `^x`, `!x` or `¬x`, with the sign before its item and not after another.
std::optional<Match> negation(const ScanState& state) {
  const std::size_t length = state.rest.starts_with("¬") ? 2 : 1;
  const std::string_view after = state.rest.substr(length);
  const bool follows_item = state.attached && state.previous.ends_item();
  if (!state.has(Feature::Negations) || after.empty() || (follows_item && (state.rest[0] != '~' || after[0] != '[')))
    return std::nullopt;
  const std::string_view item = is_one_of(state.rest[0], "!^") ? after : trimmed(line_ahead(after));
  const bool item_follows =
      !item.empty() && (is_one_of(item[0], "\"'`([<") || (word_length(item, "") > 0 && !is_digit(item[0])));
  return item_follows ? std::optional(Match{Lexeme::Not, length, Feature::Negations}) : std::nullopt;
}

/// `\n`, or `\p{Letter}`.
std::size_t escape_length(std::string_view rest) {
  const std::size_t length = 1 + word_length(rest.substr(1), "");
  const std::size_t close = line_ahead(rest).find('}');
  return length == 2 && is_one_of(rest[1], "pPuxN") && rest.substr(2).starts_with('{') &&
                 close != std::string_view::npos
             ? close + 1
             : length;
}

/// `0x20` or `U+0020`.
std::size_t hex_code_length(std::string_view rest) {
  const bool has_prefix = (rest[0] == '0' || rest[0] == 'U') && (rest.starts_with("0x") || rest.starts_with("U+"));
  return has_prefix && rest.size() > 2 && is_hex_digit(rest[2]) ? run_length(rest, 2, is_hex_digit) : 0;
}

/// A quoted terminal with its flag, as in `"yes"i`, or a pattern in quotes, as in `r"[0-9]+"`.
std::optional<Match> quoted_symbol(const ScanState& state) {
  const std::string_view rest = state.rest;
  if (rest.size() > 2 && is_one_of(rest[1], "\"'") &&
      (rest[0] == '#' || (rest[0] == 'r' && !state.is_defined("r") && !state.attached)) &&
      state.has(Feature::CaseFlags)) {
    const auto pattern = match_program_string(rest.substr(1));
    if (pattern->kind == Lexeme::Quoted) return Match{Lexeme::Pattern, 1 + pattern->length, Feature::Patterns};
  }
  auto quoted = match_quoted(rest, state.features);
  const std::string_view after = quoted ? rest.substr(quoted->length) : "";
  const bool has_flag = after.starts_with('i') && word_length(after, "-") == 1 &&
                        !after.substr(1).starts_with(rest[0]) && !state.is_defined("i");
  if (has_flag && quoted->kind == Lexeme::Quoted && state.has(Feature::CaseFlags))
    return Match{Lexeme::Quoted, quoted->length + 1, Feature::CaseFlags};
  return quoted;
}

/// The symbols whose first character says what to look for.
std::optional<Match> introduced_symbol(const ScanState& state) {
  const std::string_view rest = state.rest;
  const auto when = [&](Feature feature, bool holds, Lexeme kind, std::size_t length) {
    return state.features.has(feature) && holds ? std::optional(Match{kind, length, feature}) : std::nullopt;
  };
  const std::size_t word = word_length(rest.substr(1), "");
  switch (rest[0]) {
    case '[': return match_bracketed(state);
    case '<': return angled_symbol(state);
    case '%': return percent_symbol(state);
    case '=':
    case ':': return match_defines(rest, state.features);
    case '-': return state.previous.is(Lexeme::Defines) && rest.starts_with("-(") ? negation(state) : std::nullopt;
    case '~':
    case '^': return negation(state);
    case '#': return when(Feature::HexCharacters, rest.starts_with("#x"), Lexeme::Code, word + 1);
    case '\\':
      if (word > 0) return when(Feature::BareEscapes, true, Lexeme::Code, escape_length(rest));
      // Formatters of Markdown escape stars and bars, even in code.
      if (rest.starts_with("\\*")) return when(Feature::EscapedOperators, state.previous.ends_item(), Lexeme::Star, 2);
      if (rest.starts_with("\\| ")) return when(Feature::EscapedOperators, !state.attached, Lexeme::Bar, 2);
      return when(
          Feature::Negations,
          state.previous.ends_item() && !state.attached && trimmed(line_ahead(rest)).size() > 1 && rest[1] == ' ',
          Lexeme::Minus, 1);
    case '@':
      return when(Feature::Directives, rest.starts_with("@terminals") || rest.starts_with("@pass"), Lexeme::Directive,
                  word + 1);
    case '!':
      // ISO's ! separates alternatives, and then stands between items.
      if (!rest.starts_with("!!"))
        return state.has(Feature::TableTwoSymbols) && !state.item_is_due() && !state.previous.is(Lexeme::Comma)
                   ? std::nullopt
                   : negation(state);
      return when(Feature::BangProse, true, Lexeme::Remark, line_ahead(rest).size());
    case '/':
      return state.features.has(Feature::Patterns) && !(state.attached && state.previous.ends_item())
                 ? match_pattern(rest, state.previous.is(Lexeme::Defines) || state.previous.feature == Feature::Bars ||
                                           !state.has(Feature::Slashes))
                 : std::nullopt;
    case '$':
      return when(Feature::EndOfInput,
                  !state.has(Feature::Rex) && word == 0 && !(state.attached && state.previous.ends_item()),
                  Lexeme::Wildcard, 1);
    case '?': return state.has(Feature::SpecialSequences) ? match_special(state) : std::nullopt;
    case '.':
      return when(Feature::Negations, rest.size() > 1 && is_one_of(rest[1], "*+?)") && !rest.starts_with(".*)"),
                  Lexeme::Wildcard, 1);
    default: return std::nullopt;
  }
}

/// Some write a list as `item % separator`, which must not be lost as a comment.
bool is_percent_operator(const ScanState& state) {
  if (!state.rest.starts_with("% ") || state.starts_line || !state.previous.ends_item()) return false;
  const std::string_view after = trimmed(line_ahead(state.rest.substr(1)));
  const std::size_t word = word_length(after, "-");
  return word == 0 || state.is_defined(after.substr(0, word)) || !after.substr(word).starts_with(' ');
}

/// Where `;` both ends rules and opens comments, the words after it tell which.
bool is_terminating_semicolon(const ScanState& state) {
  if (!state.rest.starts_with(';') || !state.features.has(Feature::Semicolons)) return false;
  const std::string_view after = trimmed(line_ahead(state.rest.substr(1)));
  if (after.empty()) return true;
  if (state.starts_line) return !after.starts_with(';') && match_comment(after, state.features);
  return state.attached || starts_rule(after, state.features) || match_comment(after, state.features);
}

}  // namespace

Match with_suffix(Match name, const ScanState& state) {
  // `List<Item>`
  if (!state.vocabulary.has_angle_names && !state.has(Feature::BareTerminals) && state.has(Feature::AngleNames)) {
    const std::string_view after = state.rest.substr(name.length);
    if (after.size() > 1 && is_upper(after[1])) name.length += angle_name_length(after);
  }
  for (std::size_t length = name.length; state.rest.substr(length).starts_with('\'') && length < name.length + 3;) {
    if (state.is_defined(state.rest.substr(0, ++length))) name.length = length;
  }
  return name;
}

Match next_quoted_symbol(const ScanState& state) {
  const std::string_view rest = state.rest;
  const Features features = state.features;
  if (auto quoted = quoted_symbol(state)) return *quoted;
  if (const std::size_t code = hex_code_length(rest); code > 0 && features.has(Feature::HexCharacters))
    return {Lexeme::Code, code, Feature::HexCharacters};
  if (auto name = match_name(rest, features)) return with_suffix(*name, state);
  if (auto arrow = features.has(Feature::Arrow) ? match_defines(rest, features) : std::nullopt) return *arrow;
  if (auto relations = rest[0] == ';' && features.has(Feature::Counters) ? match_relations(rest) : std::nullopt)
    return *relations;
  if (auto comment =
          is_terminating_semicolon(state) || is_percent_operator(state) ? std::nullopt : match_comment(rest, features))
    return *comment;
  const bool may_number =
      features.has(Feature::RuleNumbers) &&
      (state.starts_line || state.previous.is(Lexeme::Terminator) || (state.rules_are_numbered && rest[0] == '['));
  if (auto number = may_number ? match_rule_number(rest, state.features) : std::nullopt) return *number;
  if (is_digit(rest[0])) return {Lexeme::Number, run_length(rest, 0, is_digit)};
  if (auto symbol = is_one_of(rest[0], "[<%=:#\\@!/?~^.$-") ? introduced_symbol(state) : std::nullopt) return *symbol;
  if (auto symbol = !is_ascii(rest[0]) && rest.starts_with("¬") ? negation(state) : std::nullopt) return *symbol;
  if (auto symbol = is_ascii(rest[0]) ? std::nullopt : match_defines(rest, features)) return *symbol;
  for (const FixedSymbol& symbol : fixed_symbols) {
    if (rest[0] == symbol.text[0] && rest.starts_with(symbol.text) && features.has(symbol.feature)) {
      return {symbol.kind, symbol.text.size(), symbol.feature};
    }
  }
  std::size_t length = 0;
  next_character(rest, length);
  return {state.is_defined(rest.substr(0, length)) ? Lexeme::Name : Lexeme::Stray, length};
}

}  // namespace ebnf2svg
