#include "read/ebnf/constructs/character_sets.h"

#include <algorithm>

#include "grammar/diagnostic.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {
namespace {

char32_t code_point(std::string_view digits, int base, Span span) {
  const std::int64_t value = parse_integer(digits, base).value_or(-1);
  if (value < 0 || value > last_code_point) {
    throw LocatedError(span, "expected the code of a character, found '" + abridged(digits, 20) + "'");
  }
  return static_cast<char32_t>(value);
}

char32_t class_member(std::string_view members, std::size_t& at, Span span) {
  std::size_t end = at + 2;
  while (end < members.size() && is_hex_digit(members[end])) ++end;
  if (!members.substr(at).starts_with("#x") || end == at + 2) return next_character(members, at);
  const std::string_view digits = members.substr(at + 2, end - at - 2);
  at = end;
  return code_point(digits, 16, span);
}

bool is_graphic_ascii(char32_t c) {
  return c > ' ' && c <= '~';
}

std::string range_label(std::string_view first, std::string_view last) {
  return visible_terminal(first) + " … " + visible_terminal(last);
}

/// An accent that is a member must not seem to belong to the member before it.
std::string with_accents_spelt_out(std::string_view members) {
  std::string shown;
  for (std::size_t at = 0; at < members.size();) {
    const char32_t c = next_character(members, at);
    shown += is_combining(c) ? spelt_out(c) : to_utf8(c);
  }
  return shown;
}

/// Printable values are shown as the characters that they are; others keep their codes.
Expression::Form numeric_value(std::string_view code, Span span) {
  const char letter = ascii_lowercase(code.substr(1, 1))[0];
  const int base = letter == 'x' ? 16 : (letter == 'd' ? 10 : 2);
  const std::string written(code);
  if (const auto ends = split(code.substr(2), '-'); ends.size() == 2) {
    const CharacterRange range = range_from(code_point(ends[0], base, span), code_point(ends[1], base, span), span);
    const bool graphic = is_graphic_ascii(range.first) && is_graphic_ascii(range.last);
    return CharacterSet{graphic ? range_label(to_utf8(range.first), to_utf8(range.last)) : written, written, {range}};
  }
  std::u32string characters;
  for (const std::string_view digits : split(code.substr(2), '.')) characters += code_point(digits, base, span);
  if (std::ranges::all_of(characters, is_graphic_ascii)) return Terminal{{characters.begin(), characters.end()}};
  std::string sequence;
  for (const char32_t c : characters) sequence += to_utf8(c);
  if (characters.size() > 1)
    return CharacterSet{written, written, {}, std::make_shared<const Expression>(Expression{Terminal{sequence}, span})};
  return CharacterSet{written, written, {{characters[0], characters[0]}}};
}

}  // namespace

bool are_of_one_kind(char a, char b) {
  return (is_lower(a) && is_lower(b)) || (is_upper(a) && is_upper(b)) || (is_digit(a) && is_digit(b));
}

bool is_plainly_class(std::string_view bracketed) {
  std::string_view members = bracketed.substr(1, bracketed.size() - 2);
  if (members.starts_with('^') || members.starts_with("#x")) return members.size() > 1;
  if (members.empty() || is_one_of(members[0], " \"'<") || contains(members, " ")) return false;
  const bool could_be_name = !is_digit(members[0]);
  int ranges = 0;
  int letters = 0;
  while (!members.empty()) {
    const bool is_range =
        members.size() >= 3 && members[1] == '-' && members[0] < members[2] && are_of_one_kind(members[0], members[2]);
    ranges += is_range ? 1 : 0;
    letters += !is_range && is_alnum(members[0]) ? 1 : 0;
    members.remove_prefix(is_range ? 3 : 1);
  }
  return ranges > 0 && (letters == 0 || !could_be_name);
}

bool is_class_of_signs(std::string_view bracketed) {
  const std::string_view members = bracketed.substr(1, bracketed.size() - 2);
  const bool has_escape = contains(members, "\\");
  for (std::size_t i = 0; i < members.size(); ++i) {
    const bool escaped = i > 0 && members[i - 1] == '\\';
    const bool is_grammar = is_letter(members[i]) || !is_ascii(members[i]) || is_one_of(members[i], "\"'`?([{<");
    if ((is_grammar && !escaped) || (members[i] == ' ' && !has_escape)) return false;
  }
  // ISO's empty sequences make `[,|]` and `[3*]` options.
  return members.find_first_not_of(",|/!-.") != std::string_view::npos && !members.ends_with('*');
}

bool may_be_range(char32_t first, char32_t last) {
  constexpr char32_t longest_alphabet = 100;
  if (first + 1 >= last || last - first > longest_alphabet) return false;
  if (first <= last_ascii)
    return last <= last_ascii && are_of_one_kind(static_cast<char>(first), static_cast<char>(last));
  const std::string low = to_utf8(first);
  const std::string high = to_utf8(last);
  return starts_with_letter(low) && starts_with_letter(high) && starts_with_capital(low) == starts_with_capital(high);
}

std::optional<UnquotedRange> unquoted_range(std::string_view text) {
  if (character_count(text) < 3) return std::nullopt;
  std::size_t first_end = 0;
  const char32_t first = next_character(text, first_end);
  std::size_t last_begin = text.size() - 1;
  while (is_continuation(text[last_begin])) --last_begin;
  if (!may_be_range(first, sole_character(text.substr(last_begin)).value_or(0))) return std::nullopt;
  return UnquotedRange{text.substr(0, first_end), text.substr(first_end, last_begin - first_end),
                       text.substr(last_begin)};
}

CharacterSet class_from(std::string_view bracketed, Features features, Span span) {
  CharacterSet set{visible_terminal(with_accents_spelt_out(bracketed)), with_accents_spelt_out(bracketed), {}};
  const bool negated = bracketed[1] == '^' && bracketed.size() > 3;
  const std::string_view members = bracketed.substr(negated ? 2 : 1, bracketed.size() - (negated ? 3 : 2));
  if (members.empty()) throw LocatedError(span, "this character class is empty; expected characters before ']'");
  // The W3C has no escapes in classes, but the tools that add them do not agree on any.
  const std::size_t backslash = members.find('\\');
  const bool escaped = backslash != std::string_view::npos && backslash + 1 < members.size() &&
                       (features.has(Feature::Escapes) || is_letter(members[backslash + 1]));
  if (escaped) return set;
  for (std::size_t at = 0; at < members.size();) {
    const char32_t first = class_member(members, at, span);
    const bool is_range = at + 1 < members.size() && members[at] == '-';
    set.ranges.push_back(range_from(first, is_range ? class_member(members, ++at, span) : first, span));
  }
  set.ranges = disjoint(std::move(set.ranges));
  if (negated) set.ranges = complement(set.ranges);
  return set;
}

CharacterSet class_of_quoted(std::string_view bracketed, Span span) {
  CharacterSet set{.label = "[", .written = single_spaced(bracketed)};
  bool ends_range = false;
  for (std::string_view rest = trimmed(bracketed.substr(1, bracketed.size() - 2)); !rest.empty();) {
    std::string member;
    rest = trimmed(rest.substr(match_program_string(rest, &member).value().length));
    const char32_t c = sole_character(member).value();
    if (ends_range) set.ranges.back() = range_from(set.ranges.back().first, c, span);
    if (!ends_range) set.ranges.push_back({c, c});
    ends_range = rest.starts_with('-');
    set.label += visible_terminal(member) + (ends_range ? "-" : "");
    if (!rest.empty() && is_one_of(rest[0], "-,")) rest = trimmed(rest.substr(1));
  }
  set.label += "]";
  set.ranges = disjoint(std::move(set.ranges));
  return set;
}

Expression::Form code_from(std::string_view code, Span span) {
  if (code.starts_with('%')) return numeric_value(code, span);
  CharacterSet set{std::string(code), std::string(code), {}};
  if (code.starts_with("#x") || code.starts_with("0x") || code.starts_with("U+")) {
    const char32_t character = code_point(code.substr(2), 16, span);
    set.ranges.push_back({character, character});
  }
  return set;
}

std::optional<char32_t> character_of(const Expression& expression) {
  if (const auto* terminal = expression.as<Terminal>()) return sole_character(terminal->text);
  const auto* set = expression.as<CharacterSet>();
  if (set == nullptr || set->ranges.size() != 1 || set->ranges[0].first != set->ranges[0].last) return std::nullopt;
  return set->ranges[0].first;
}

std::optional<CharacterSet> range_between(const Expression& first, const Expression& last) {
  const auto text_of = [](const Expression& end) -> std::optional<std::string> {
    if (const auto* terminal = end.as<Terminal>()) return terminal->text;
    if (character_of(end)) return end.as<CharacterSet>()->label;
    return std::nullopt;
  };
  const auto low = text_of(first);
  const auto high = text_of(last);
  if (!low || !high) return std::nullopt;
  CharacterSet set{range_label(*low, *high),
                   print_expression(first, Notation::Wirth) + " … " + print_expression(last, Notation::Wirth),
                   {}};
  const auto from = character_of(first);
  const auto to = character_of(last);
  if (from && to) set.ranges.push_back(range_from(*from, *to, covering(first.span, last.span)));
  return set;
}

}  // namespace ebnf2svg
