#include "read/ebnf/scan/quotes.h"

#include <algorithm>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

struct Quote {
  char straight = 0;
  std::size_t length = 0;
};

Quote quote_at(std::string_view rest) {
  if (rest.empty()) return {};
  if (is_ascii(rest[0])) return is_one_of(rest[0], "\"'`") ? Quote{rest[0], 1} : Quote{};
  if (rest.starts_with("‘") || rest.starts_with("’")) return {'\'', 3};
  if (rest.starts_with("“") || rest.starts_with("”") || rest.starts_with("„")) return {'"', 3};
  return {};
}

Feature feature_of(Quote quote) {
  if (quote.length > 1) return Feature::CurlyQuotes;
  if (quote.straight == '`') return Feature::Backticks;
  return quote.straight == '\'' ? Feature::SingleQuotes : Feature::Common;
}

/// Of the `\x41` or `\u0041` at the start of `rest`.
std::optional<char32_t> code_in_escape(std::string_view rest) {
  const std::size_t digits = rest[1] == 'x' ? 2 : 4;
  const std::string_view hex = rest.substr(2, digits);
  if (hex.size() != digits || !std::ranges::all_of(hex, is_hex_digit)) return std::nullopt;
  return static_cast<char32_t>(parse_integer(hex, 16).value_or(0));
}

/// The text and length of the backslash escape at the start of `rest`. An unknown one stands for itself.
std::pair<std::string, std::size_t> unescaped(std::string_view rest) {
  const char letter = rest[1];
  if (is_one_of(letter, "\\\"'")) return {std::string(1, letter), 2};
  if (const std::size_t at = std::string_view("ntrfbvae").find(letter); at != std::string_view::npos)
    return {std::string(1, "\n\t\r\f\b\v\a\x1b"[at]), 2};
  if (letter == '0' && (rest.size() == 2 || !is_digit(rest[2]))) return {std::string(1, '\0'), 2};
  if (const std::size_t close = rest.substr(0, 10).find('}');
      rest.starts_with("\\u{") && close != std::string_view::npos) {
    const std::int64_t code = parse_integer(rest.substr(3, close - 3), 16).value_or(-1);
    if (code >= 0 && code <= last_code_point && !is_surrogate(static_cast<char32_t>(code)))
      return {to_utf8(static_cast<char32_t>(code)), close + 1};
  }
  if (const auto code = is_one_of(letter, "xu") ? code_in_escape(rest) : std::nullopt) {
    if (!is_surrogate(*code)) return {to_utf8(*code), letter == 'x' ? 4 : 6};
    const auto low = rest.substr(6).starts_with("\\u") ? code_in_escape(rest.substr(6)) : std::nullopt;
    if (const auto whole = low ? from_surrogates(*code, *low) : std::nullopt) return {to_utf8(*whole), 12};
  }
  return {"\\", 1};
}

/// A curly quote is a delimiter only in a terminal that a curly quote opened.
std::size_t closing_quote_length(std::string_view terminal, std::size_t at, Quote opener) {
  const std::string_view rest = terminal.substr(at);
  const Quote quote = quote_at(rest);
  if (quote.length == 0) return opener.straight == '`' && at > 1 && rest.starts_with("´") ? 2 : 0;
  if (opener.length == 1 && opener.straight != '`')
    return quote.length == 1 && quote.straight == opener.straight ? 1 : 0;
  const std::string_view word = rest.substr(0, rest.substr(0, 16).find_first_of(" \t\n")).substr(0, 16);
  if (opener.straight == '`' && at > 1) {
    // Lua's manual closes with ´, and TeX's habit with an apostrophe.

    const bool ends_word =
        word.find_first_not_of("')]}*+?,|") == std::string_view::npos && !contains(terminal.substr(0, at), " ");
    if (rest[0] == '\'' && ends_word) return 1;
  }
  // In ‘'’ the straight quote is the content.
  if (opener.length > 1 && quote.length == 1 && contains(word, opener.straight == '"' ? "”" : "’") &&
      !contains(word, "‘") && !contains(word, "“"))
    return 0;
  const bool opens = (rest.starts_with("‘") || rest.starts_with("“")) && terminal[at - 1] != ' ' &&
                     !terminal.starts_with("„") && word.size() > quote.length &&
                     !is_one_of(word[quote.length], ")]}*+?");
  return quote.straight == opener.straight && quote.length <= opener.length && !opens ? quote.length : 0;
}

bool starts_with_three(std::string_view rest, char quote) {
  return std::min(rest.find_first_not_of(quote), rest.size()) == 3;
}

/// The character at the start of `rest`, as it counts inside a terminal, and its length.
std::pair<std::string_view, std::size_t> inner_character(std::string_view rest, Quote opener) {
  const Quote inner = opener.length > 1 ? quote_at(rest) : Quote{};
  // Whatever curled the delimiters curled this too.
  if (inner.length > 1 && inner.straight != opener.straight) return {inner.straight == '"' ? "\"" : "'", inner.length};
  return {rest.substr(0, 1), 1};
}

}  // namespace

std::optional<Match> match_quoted(std::string_view rest, Features features, std::string* content) {
  const Quote opener = quote_at(rest);
  if (opener.length == 0 || !features.has(feature_of(opener))) return std::nullopt;
  const auto keep = [&](std::string_view text) {
    if (content != nullptr) content->append(text);
  };
  const auto closer_length = [&](std::size_t at) { return closing_quote_length(rest, at, opener); };
  const bool raw = opener.straight == '`';
  const std::string straight(1, opener.straight);
  Match match{Lexeme::Quoted, opener.length, feature_of(opener)};
  std::size_t& at = match.length;

  const bool lone_line_break = rest.substr(at).starts_with('\n') && closer_length(at + 1) > 0 &&
                               (rest.size() <= at + 2 || is_space(rest[at + 2]));
  if (raw && starts_with_three(rest.substr(0, 4), '`') && (rest.size() == 3 || is_space(rest[3]))) {
    keep("`");
    return Match{Lexeme::Quoted, 3, match.feature};
  }
  if (lone_line_break ||
      (features.has(Feature::TripleQuote) && starts_with_three(rest.substr(0, 4), opener.straight))) {
    keep(rest.substr(at, 1));
    return Match{Lexeme::Quoted, at + 1 + closer_length(at + 1),
                 lone_line_break ? match.feature : Feature::TripleQuote};
  }
  while (at < rest.size() && rest[at] != '\n') {
    if (const std::size_t closer = is_alnum(rest[at]) ? 0 : closer_length(at); closer > 0) {
      at += closer;
      const std::size_t second = features.has(Feature::DoubledQuotes) && !raw ? closer_length(at) : 0;
      if (second == 0) return match;
      keep(straight);
      at += second;
      match.feature = Feature::DoubledQuotes;
    } else if (rest[at] == '\\' && features.has(Feature::Escapes) && !raw && at + 1 < rest.size()) {
      const auto [text, length] = unescaped(rest.substr(at));
      keep(text);
      at += length;
      match.feature = Feature::Escapes;
    } else {
      const auto [text, length] = inner_character(rest.substr(at), opener);
      keep(text);
      at += length;
    }
  }
  return Match{Lexeme::UnclosedQuote, at};
}

std::optional<Match> match_program_string(std::string_view rest, std::string* content) {
  return match_quoted(rest, {Feature::Common, Feature::SingleQuotes, Feature::Escapes}, content);
}

std::string unquoted(std::string_view written, Features features) {
  std::string content;
  const auto quoted = match_quoted(written, features, &content);
  return quoted && quoted->kind == Lexeme::Quoted && quoted->length == written.size() ? content : std::string(written);
}

}  // namespace ebnf2svg
