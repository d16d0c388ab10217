#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ebnf2svg {

inline constexpr char32_t last_ascii = 0x7F;
inline constexpr char32_t last_code_point = 0x10FFFF;

/// Halves of pairs in UTF-16, which no UTF-8 text holds.
inline constexpr char32_t first_surrogate = 0xD800;
inline constexpr char32_t last_surrogate = 0xDFFF;

constexpr bool is_surrogate(char32_t c) {
  return c >= first_surrogate && c <= last_surrogate;
}

/// The character that a pair stands for, if it is one.
constexpr std::optional<char32_t> from_surrogates(char32_t high, char32_t low) {
  constexpr char32_t first_low = 0xDC00;
  if (high < first_surrogate || high >= first_low || low < first_low || low > last_surrogate) return std::nullopt;
  return 0x10000 + ((high - first_surrogate) << 10) + (low - first_low);
}

inline constexpr std::string_view no_break_space = "\xC2\xA0";
inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_lower(char c) {
  return c >= 'a' && c <= 'z';
}
constexpr bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}
constexpr bool is_letter(char c) {
  return is_lower(c) || is_upper(c);
}
constexpr bool is_alnum(char c) {
  return is_letter(c) || is_digit(c);
}
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}
constexpr bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}
constexpr bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}
/// True for a byte of UTF-8 that is not the first of its character.
constexpr bool is_continuation(char c) {
  return (static_cast<unsigned char>(c) & 0xC0) == 0x80;
}
constexpr bool is_one_of(char c, std::string_view set) {
  return std::ranges::find(set, c) != set.end();
}
constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Decodes the UTF-8 character at `offset` and steps past it. A stray byte gives U+FFFD.
char32_t next_character(std::string_view text, std::size_t& offset);
std::string to_utf8(char32_t character);
std::size_t character_count(std::string_view text);
/// The character that is the whole of `text`, if there is just one.
std::optional<char32_t> sole_character(std::string_view text);

std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::vector<std::string_view> words_of(std::string_view text);
/// True if `word` is one of the words of `list`.
bool is_among(std::string_view word, std::string_view list);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// `text` with each run of white space made one space, and none at the ends.
std::string single_spaced(std::string_view text);
std::string with_all_replaced(std::string_view text, std::string_view part, std::string_view replacement);
std::string ascii_lowercase(std::string_view text);
/// The words of `LEFT_PAREN`, `stringLit` or "string literal", in lower case. There is always one, which may be empty.
std::vector<std::string> words_in_name(std::string_view name);

/// True for a letter or a digit, in any script, but not for `²` or `¾`.
bool is_word_character(char32_t c);

/// True if the first character of `text` is a letter, in any script.
bool starts_with_letter(std::string_view text);

/// True if the first character of `name` is an upper-case letter, in any script.
bool starts_with_capital(std::string_view name);

/// True if `name` has an upper-case letter and no lower-case one.
bool in_capitals(std::string_view name);
/// A path without its folders.
std::string_view file_name_of(std::string_view path);
/// The integer that is the whole of `text`, if it fits in 32 bits.
std::optional<std::int64_t> parse_integer(std::string_view text, int base = 10);
/// "1 rule", "2 rules".
std::string counted(std::size_t count, std::string_view noun);
/// `text` cut to `most` characters, with an ellipsis if any were lost.
std::string abridged(std::string_view text, std::size_t most);
/// The first and last few of `items`, if there are too many for a message.
std::string shortened_list(std::vector<std::string> items, std::string_view separator);

/// FNV-1a: the same on every platform, so it may name files.
std::uint64_t stable_hash(std::string_view text);

}  // namespace ebnf2svg
