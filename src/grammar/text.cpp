#include "grammar/text.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace ebnf2svg {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

}  // namespace

char32_t next_character(std::string_view text, std::size_t& offset) {
  utf8proc_int32_t character = 0;
  const std::string_view rest = text.substr(offset);
  const auto length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(rest.data()), std::ssize(rest), &character);
  offset += length > 0 ? static_cast<std::size_t>(length) : 1;
  return length > 0 ? static_cast<char32_t>(character) : replacement_character;
}

std::string to_utf8(char32_t character) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  return {bytes.begin(), bytes.begin() + utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data())};
}

std::size_t character_count(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

std::optional<char32_t> sole_character(std::string_view text) {
  if (text.empty()) return std::nullopt;
  std::size_t offset = 0;
  const char32_t character = next_character(text, offset);
  return offset == text.size() ? std::optional(character) : std::nullopt;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    parts.push_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return parts;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size()))) {
    words.push_back(text.substr(0, static_cast<std::size_t>(std::ranges::find_if(text, is_space) - text.begin())));
  }
  return words;
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || is_space(list[at - 1])) && (end == list.size() || is_space(list[end])))
      return !word.empty() && !contains(word, " ");
  }
  return false;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != parts.data()) text += separator;
    text += part;
  }
  return text;
}

std::string single_spaced(std::string_view text) {
  std::string result;
  for (const char c : trimmed(text)) {
    if (!is_space(c)) {
      result += c;
    } else if (result.back() != ' ') {
      result += ' ';
    }
  }
  return result;
}

std::string with_all_replaced(std::string_view text, std::string_view part, std::string_view replacement) {
  std::string result;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part)) {
    result.append(text.substr(0, at)).append(replacement);
    text.remove_prefix(at + part.size());
  }
  return result.append(text);
}

std::string ascii_lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

bool is_word_character(char32_t c) {
  const std::string_view category = utf8proc_category_string(static_cast<utf8proc_int32_t>(c));
  return category[0] == 'L' || category == "Nd" || category == "Nl";
}

bool starts_with_letter(std::string_view text) {
  std::size_t at = 0;
  return !text.empty() && utf8proc_category_string(static_cast<utf8proc_int32_t>(next_character(text, at)))[0] == 'L';
}

bool starts_with_capital(std::string_view name) {
  std::size_t at = 0;
  return !name.empty() &&
         utf8proc_category(static_cast<utf8proc_int32_t>(next_character(name, at))) == UTF8PROC_CATEGORY_LU;
}

bool in_capitals(std::string_view name) {
  return std::ranges::any_of(name, is_upper) && std::ranges::none_of(name, is_lower);
}

std::string_view file_name_of(std::string_view path) {
  return path.substr(path.rfind('/') + 1);
}

std::optional<std::int64_t> parse_integer(std::string_view text, int base) {
  std::int32_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string abridged(std::string_view text, std::size_t most) {
  std::size_t offset = 0;
  for (std::size_t kept = 0; kept < most && offset < text.size(); ++kept) next_character(text, offset);
  return std::string(text.substr(0, offset)) + (offset < text.size() ? "…" : "");
}

std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  return hash;
}

std::vector<std::string> words_in_name(std::string_view name) {
  std::vector<std::string> words(1);
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool parts_words = !is_alnum(name[i]) || (i > 0 && is_lower(name[i - 1]) && is_upper(name[i]));
    if (parts_words && !words.back().empty()) words.emplace_back();
    if (is_alnum(name[i])) words.back() += ascii_lowercase(name.substr(i, 1));
  }
  if (words.size() > 1 && words.back().empty()) words.pop_back();
  return words;
}

std::string shortened_list(std::vector<std::string> items, std::string_view separator) {
  constexpr std::size_t most = 40;
  if (items.size() > most) {
    const auto middle = items.begin() + static_cast<std::ptrdiff_t>(most / 2);
    *middle = fmt::format("… {} more …", items.size() - most + 1);
    items.erase(middle + 1, middle + 1 + static_cast<std::ptrdiff_t>(items.size() - most));
  }
  return joined(items, separator);
}

}  // namespace ebnf2svg
