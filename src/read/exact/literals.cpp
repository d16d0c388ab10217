#include "read/exact/literals.h"

#include <fmt/format.h>

#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg::exact {
namespace {

/// A code of `least` to `most` digits.
char32_t next_code(std::string_view text, std::size_t& at, int base, std::size_t least, std::size_t most, Span span) {
  const std::string_view ahead = text.substr(at, most);
  const std::string_view digits =
      ahead.substr(0, ahead.find_first_not_of(base == 8 ? "01234567" : "0123456789abcdefABCDEF"));
  const std::int64_t code = parse_integer(digits, base).value_or(-1);
  if (digits.size() < least || code < 0 || code > last_code_point)
    throw LocatedError(span, fmt::format("expected the code of a character after a backslash, found '{}'",
                                         abridged(ahead.substr(0, ahead.find('\n')), 10)));
  at += digits.size();
  return static_cast<char32_t>(code);
}

char32_t next_unicode_escape(std::string_view text, std::size_t& at, Span span) {
  if (text.substr(at).starts_with('{')) {
    const char32_t c = next_code(text, ++at, 16, 1, 8, span);
    if (!text.substr(at++).starts_with('}')) throw LocatedError(span, "expected '}' after the code of a character");
    return c;
  }
  const char32_t c = next_code(text, at, 16, 4, 4, span);
  if (!text.substr(at).starts_with("\\u") || text.size() < at + 6) return c;
  const auto whole = from_surrogates(c, static_cast<char32_t>(parse_integer(text.substr(at + 2, 4), 16).value_or(0)));
  at += whole ? 6 : 0;
  return whole.value_or(c);
}

std::string code_of(char32_t c) {
  const auto code = static_cast<std::uint32_t>(c);
  return c > 0xFFFF ? fmt::format("\\u{{{:X}}}", code) : fmt::format("\\u{:04X}", code);
}

std::string class_member(char32_t c, bool shows_letters) {
  if (shows_letters && is_word_character(c)) return to_utf8(c);
  if (c == '\t' || c == '\n' || c == '\r') return c == '\t' ? "\\t" : (c == '\n' ? "\\n" : "\\r");
  if (c < ' ' || c > '~') return code_of(c);
  return (is_one_of(static_cast<char>(c), "\\]-^") ? "\\" : "") + to_utf8(c);
}

/// `\d` or `\p{Letter}`. Its ranges stay empty where they depend on Unicode's tables.
std::optional<CharacterSet> next_named_set(std::string_view text, std::size_t& at, const LiteralSyntax& syntax) {
  const std::string_view rest = text.substr(at, 100);
  if (rest.size() < 2 || rest[0] != '\\') return std::nullopt;
  const char letter = ascii_lowercase(rest.substr(1, 1))[0];
  std::size_t length = 2;
  Ranges ranges;
  if (letter == 'p' && rest.substr(2).starts_with('{') && contains(rest, "}")) {
    length = rest.find('}') + 1;
  } else if (letter == 'p' && syntax.shorthands && rest.size() > 2 && is_upper(rest[2])) {
    length = 3;
  } else if (!syntax.shorthands || !is_one_of(letter, "dsw")) {
    return std::nullopt;
  } else if (syntax.shorthands_are_ascii) {
    ranges = letter == 's' ? Ranges{{'\t', '\r'}, {' ', ' '}} : Ranges{{'0', '9'}};
    if (letter == 'w') ranges = united(ranges, {{'A', 'Z'}, {'_', '_'}, {'a', 'z'}});
    if (is_upper(rest[1])) ranges = complement(ranges);
  }
  at += length;
  return set_written(std::string(rest.substr(0, length)), std::move(ranges));
}

CharacterSet next_class(std::string_view text, std::size_t& at, const LiteralSyntax& syntax, Span span) {
  const std::size_t begin = at++;
  const bool negated = syntax.caret_negates && text.substr(at).starts_with('^');
  const std::size_t first_member = at += negated ? 1 : 0;
  Ranges ranges;
  bool is_known = true;
  while (!text.substr(at).starts_with(']') || (at == first_member && syntax.bracket_may_be_first)) {
    if (at >= text.size() || text[at] == '\n')
      throw LocatedError(span, "this character class is not closed; expected ']'");
    if (const auto named = next_named_set(text, at, syntax)) {
      is_known &= !named->ranges.empty();
      ranges.insert(ranges.end(), named->ranges.begin(), named->ranges.end());
      continue;
    }
    const char32_t first = next_literal_character(text, at, syntax, span);
    std::size_t after = at + 1;
    const bool is_range =
        after < text.size() && text[at] == '-' && text[after] != ']' && !next_named_set(text, after, syntax);
    ranges.push_back(range_from(first, is_range ? next_literal_character(text, ++at, syntax, span) : first, span));
  }
  std::string written(text.substr(begin, ++at - begin));
  // A reader would take this caret for a negation.
  if (!negated && written[1] == '^') written.insert(1, "\\");
  ranges = disjoint(std::move(ranges));
  if (negated) ranges = complement(ranges);
  return set_written(written, is_known ? ranges : Ranges());
}

void ignore_case_in(CharacterSet& set, Widen widen) {
  if (set.ranges.empty()) {
    if (set.written.starts_with('[')) set = {set.label + " in any case", set.written + "i"};
    return;
  }
  const bool negated = set.written.starts_with("[^");
  const Ranges members = negated ? complement(set.ranges) : set.ranges;
  const Ranges all = widen(members);
  if (all != members) set = class_of_ranges(all, negated, set.written);
}

std::u32string take_characters(Cursor& cursor, const LiteralSyntax& syntax) {
  if (!is_one_of(cursor.peek(), "\"'")) cursor.fail("a text in quotes");
  const std::string_view text = cursor.rest();
  std::u32string characters;
  std::size_t at = 1;
  while (at < text.size() && text[at] != text[0] && text[at] != '\n') {
    if (text.substr(at).starts_with("\\\n")) {
      at += 2;
    } else {
      characters += next_literal_character(text, at, syntax, cursor.here());
    }
  }
  if (!text.substr(at).starts_with(text[0]))
    throw LocatedError(cursor.here(), "this terminal is not closed; expected its closing quote");
  cursor.advance(at + 1);
  return characters;
}

}  // namespace

char32_t next_literal_character(std::string_view text, std::size_t& at, const LiteralSyntax& syntax, Span span) {
  if (text[at] != '\\' || at + 1 == text.size()) return next_character(text, at);
  const char letter = text[++at];
  constexpr std::string_view letters = "abefnrtv";
  constexpr std::string_view controls = "\a\b\x1B\f\n\r\t\v";
  if (is_one_of(letter, syntax.controls)) return static_cast<char32_t>(controls[letters.find(text[at++])]);
  if (letter == 'u') return next_unicode_escape(text, ++at, span);
  if (letter == 'U' && syntax.eight_digit_codes) return next_code(text, ++at, 16, 8, 8, span);
  if (text.substr(at).starts_with("x{")) return next_unicode_escape(text, ++at, span);
  if (letter == 'x') return next_code(text, ++at, 16, 1, syntax.long_hex_codes ? 8 : 2, span);
  const bool has_octal = syntax.octal_codes == OctalCodes::UpToThreeDigits;
  if (has_octal && text.substr(at).starts_with("0x")) return next_code(text, at += 2, 16, 1, 6, span);
  if (has_octal && letter >= '0' && letter <= '7') return next_code(text, at, 8, 1, 3, span);
  if (letter == '0' && syntax.octal_codes == OctalCodes::OnlyZero) return next_code(text, at, 8, 1, 1, span);
  return syntax.keeps_unknown_escapes && !is_one_of(letter, "\\\"") ? U'\\' : next_character(text, at);
}

std::string take_string(Cursor& cursor, const LiteralSyntax& syntax) {
  std::string text;
  for (const char32_t c : take_characters(cursor, syntax)) text += is_surrogate(c) ? code_of(c) : to_utf8(c);
  return text;
}

Expression literal_of(const std::u32string& characters, Span span) {
  std::vector<Expression> items;
  for (const char32_t c : characters) {
    if (is_surrogate(c)) {
      items.push_back({set_written(code_of(c), {{c, c}}), span});
      continue;
    }
    if (items.empty() || items.back().as<Terminal>() == nullptr) items.push_back({Terminal{}, span});
    std::get<Terminal>(items.back().form).text += to_utf8(c);
  }
  return sequence_of(std::move(items), span);
}

Expression take_literal(Cursor& cursor, const LiteralSyntax& syntax) {
  const Span start = cursor.here();
  const std::u32string characters = take_characters(cursor, syntax);
  const std::string_view written = cursor.text_since(start);
  // Its author thinks of a code, perhaps of a byte, and not of a letter.
  if (characters.size() == 1 && characters[0] > '~' && written[1] == '\\')
    return {set_written(std::string(written.substr(1, written.size() - 2)), {{characters[0], characters[0]}}),
            cursor.since(start)};
  return literal_of(characters, cursor.since(start));
}

Expression take_literal_or_range(Cursor& cursor, const LiteralSyntax& syntax) {
  Expression first = take_literal(cursor, syntax);
  if (!cursor.take("..")) return first;
  const auto low = characters_of(first);
  const auto high = characters_of(take_literal(cursor, syntax));
  const Span span = cursor.since(first.span);
  if (!low || !high) throw LocatedError(span, "expected one character at each end of this range");
  return {class_of_ranges({range_from(low->front().first, high->front().first, span)}, false,
                          cursor.text_since(first.span)),
          span};
}

std::optional<CharacterSet> next_set(std::string_view text, std::size_t& at, const LiteralSyntax& syntax, Span span) {
  return text.substr(at).starts_with('[') ? next_class(text, at, syntax, span) : next_named_set(text, at, syntax);
}

Expression take_class(Cursor& cursor, const LiteralSyntax& syntax) {
  const Span start = cursor.here();
  std::size_t length = 0;
  std::optional<CharacterSet> set = next_set(cursor.rest(), length, syntax, start);
  if (!set) cursor.fail("a character class");
  cursor.advance(length);
  return {std::move(*set), cursor.since(start)};
}

void ignore_case(Expression& expression, Widen widen) {
  for_each_expression(expression, [&](Expression& part) {
    if (auto* terminal = std::get_if<Terminal>(&part.form)) terminal->any_case = true;
    if (auto* set = std::get_if<CharacterSet>(&part.form)) ignore_case_in(*set, widen);
  });
}

CharacterSet class_of_ranges(const Ranges& members, bool negated, std::string_view source) {
  const bool shows_letters = !std::ranges::all_of(source, is_ascii);
  std::string written = negated ? "[^" : "[";
  for (const auto& [first, last] : members)
    written += class_member(first, shows_letters) + (last > first + 1 ? "-" : "") +
               (last > first ? class_member(last, shows_letters) : "");
  return set_written(written + "]", negated ? complement(members) : members);
}

CharacterSet set_written(const std::string& written, Ranges ranges) {
  return {visible_terminal(written), written, std::move(ranges)};
}

}  // namespace ebnf2svg::exact
