#include "grammar/visible.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <utility>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// Joiners, variation selectors and their like show only in what they do to the character before them.
bool is_ignorable(char32_t c) {
  return utf8proc_get_property(static_cast<utf8proc_int32_t>(c))->ignorable != 0;
}

std::string nfc(std::string_view text) {
  if (std::ranges::all_of(text, is_ascii)) return std::string(text);
  utf8proc_uint8_t* mapped = nullptr;
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  const auto length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &mapped, options);
  const std::unique_ptr<void, decltype(&std::free)> owner(mapped, std::free);
  return length < 0 ? std::string(text)
                    : std::string(reinterpret_cast<char*>(mapped), static_cast<std::size_t>(length));
}

}  // namespace

// Joiners (U+200C, U+200D) are absent: scripts need them to shape correctly.
bool is_invisible(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0xA0) || c == 0xAD || c == 0x61C || (c >= 0x2000 && c <= 0x200B) ||
         c == 0x200E || c == 0x200F || (c >= 0x2028 && c <= 0x202F) || (c >= 0x205F && c <= 0x206F) || c == 0x3000 ||
         is_surrogate(c) || (c >= 0xFDD0 && c <= 0xFDEF) || c == 0xFEFF || (c & 0xFFFE) == 0xFFFE;
}

std::string spelt_out(char32_t c) {
  switch (c) {
    case '\t': return "‹TAB›";
    case '\n': return "‹LF›";
    case '\r': return "‹CR›";
    default: return fmt::format("‹U+{:04X}›", static_cast<std::uint32_t>(c));
  }
}

bool is_combining(char32_t c) {
  const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(c));
  return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME;
}

std::string visible(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string shown;
  char32_t base = 0;  // The character before, if it is shown as itself.
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t c = next_character(text, offset);
    const bool takes_accent = base >= 0x80 || is_alnum(static_cast<char>(base));
    const bool hidden = is_invisible(c) || (is_ignorable(c) && base < 0x80) || (is_combining(c) && !takes_accent);
    shown += hidden ? spelt_out(c) : to_utf8(c);
    base = hidden ? 0 : c;
  }
  return shown;
}

std::string visible_terminal(std::string_view text) {
  std::string shown;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool between_words = i > 0 && i + 1 < text.size() && text[i - 1] != ' ' && text[i + 1] != ' ';
    if (text[i] == ' ' && !between_words) {
      shown += "␣";
    } else {
      shown += text[i];
    }
  }
  return visible(shown);
}

// Whole-text NFC would also turn the ohm sign into an omega, and so change a terminal.
std::string composed(std::string_view text) {
  if (std::ranges::all_of(text, is_ascii)) return std::string(text);
  constexpr int longest_cluster = 32;
  std::string result;
  utf8proc_int32_t state = 0;
  for (std::size_t begin = 0; begin < text.size();) {
    std::size_t end = begin;
    auto last = static_cast<utf8proc_int32_t>(next_character(text, end));
    int characters = 1;
    for (std::size_t ahead = end; ahead < text.size() && characters < longest_cluster; end = ahead, ++characters) {
      const auto next = static_cast<utf8proc_int32_t>(next_character(text, ahead));
      if (utf8proc_grapheme_break_stateful(std::exchange(last, next), next, &state)) break;
    }
    const std::string_view cluster = text.substr(begin, end - begin);
    result += characters == 1 ? std::string(cluster) : nfc(cluster);
    begin = end;
  }
  return result;
}

int cells_in(std::string_view text) {
  int cells = 0;
  for (std::size_t at = 0; at < text.size();) {
    const auto c = static_cast<utf8proc_int32_t>(next_character(text, at));
    // Terminals give a vowel sign that stands beside its letter a cell, though utf8proc does not.
    cells += utf8proc_category(c) == UTF8PROC_CATEGORY_MC ? 1 : utf8proc_charwidth(c);
  }
  return cells;
}

}  // namespace ebnf2svg
