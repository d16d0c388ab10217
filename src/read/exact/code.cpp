#include "read/exact/code.h"

#include <fmt/format.h>

#include <algorithm>

#include "grammar/text.h"

namespace ebnf2svg::exact {
namespace {

/// Up to and with `end`, or nothing if that does not come.
std::size_t length_through(std::string_view rest, std::size_t from, std::string_view end) {
  const std::size_t at = rest.find(end, from);
  return at == std::string_view::npos ? 0 : at + end.size();
}

/// What is not closed runs to the end of the file, as it does for a compiler.
std::size_t length_through_or_all(std::string_view rest, std::size_t from, std::string_view end) {
  const std::size_t length = length_through(rest, from, end);
  return length > 0 ? length : rest.size();
}

/// Nothing for a quote that is not closed in its line: that is an apostrophe.
std::size_t quoted_length(std::string_view rest) {
  constexpr std::size_t longest = 4096;
  for (std::size_t at = 1; at < std::min(rest.size(), longest) && rest[at] != '\n'; ++at) {
    if (rest[at] == rest[0]) return at + 1;
    if (rest[at] == '\\') ++at;
  }
  return 0;
}

/// True for the quote in `1'000`, and in Rust's `&'a str` and `<'a>`.
bool is_lone_quote(std::string_view before, std::string_view rest) {
  if (before.empty() || rest.size() < 3 || rest[2] == '\'') return false;
  if (is_digit(before.back())) return is_hex_digit(rest[1]);
  const std::size_t end = rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", 1);
  return is_one_of(before.back(), "&<") && end > 1 && end < rest.size() && rest[end] != '\'';
}

/// A slash where an operand is due starts a regular expression of JavaScript.
bool starts_pattern(std::string_view before) {
  const std::size_t last = before.find_last_not_of(' ');
  return last != std::string_view::npos && is_one_of(before[last], "(,=!");
}

/// The string or comment at `at`, in which brackets do not count; nothing if there is none.
std::size_t opaque_length(std::string_view code, std::size_t at, HostLanguage language) {
  const std::string_view before = code.substr(0, at);
  const std::string_view rest = code.substr(at);
  if (language == HostLanguage::BracesOnly || !is_one_of(rest[0], "\"'`/#\\")) return 0;
  if (rest[0] == '\\') return 2;
  if (language == HostLanguage::Python) {
    if (is_one_of(rest[0], "\"'") && rest.starts_with(std::string(3, rest[0])))
      return length_through(rest, 3, rest.substr(0, 3));
    if (rest[0] == '#') return length_through_or_all(rest, 1, "\n");
    return is_one_of(rest[0], "\"'") ? quoted_length(rest) : 0;
  }
  if (rest.starts_with("//")) return length_through_or_all(rest, 2, "\n");
  if (rest.starts_with("/*")) return length_through_or_all(rest, 2, "*/");
  if (rest[0] == '/') return starts_pattern(before) ? quoted_length(rest) : 0;
  if (rest[0] == '`') return length_through(rest, 1, "`");
  if (before.ends_with('R') && rest.starts_with("\"(")) return length_through_or_all(rest, 2, ")\"");
  return rest[0] == '"' || (rest[0] == '\'' && !is_lone_quote(before, rest)) ? quoted_length(rest) : 0;
}

}  // namespace

std::string_view take_code(Cursor& cursor, HostLanguage language) {
  const std::string_view code = cursor.rest();
  const char open = cursor.peek();
  const char close = open == '{' ? '}' : (open == '[' ? ']' : ')');
  int depth = 0;
  for (std::size_t at = 0; at < code.size(); at += std::max<std::size_t>(opaque_length(code, at, language), 1)) {
    depth += static_cast<int>(code[at] == open) - static_cast<int>(code[at] == close);
    if (depth == 0) return cursor.advance(at + 1).substr(1, at - 1);
  }
  throw LocatedError(cursor.here(), fmt::format("this '{}' is not closed; expected '{}' after its code", open, close));
}

void skip_past(Cursor& cursor, std::string_view end) {
  const std::size_t length = length_through(cursor.rest(), 1, end);
  if (length == 0) throw LocatedError(cursor.here(), fmt::format("this is not closed; expected '{}'", trimmed(end)));
  cursor.advance(length);
}

std::string bare_code(std::string_view code) {
  code = trimmed(code);
  if (code.starts_with("return ")) code.remove_prefix(code.find(' '));
  if (code.ends_with(';')) code.remove_suffix(1);
  return single_spaced(code);
}

Expression predicate(std::string_view code, bool must_hold, Span span) {
  return {Prose{(must_hold ? "if " : "unless ") + bare_code(code), true}, span};
}

}  // namespace ebnf2svg::exact
