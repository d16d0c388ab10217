#include "grammar/glob.h"

#include <cwctype>
#include <optional>
#include <string>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr auto not_found = std::string_view::npos;

/// The character at `at`, or the one after a backslash there.
char32_t next_unescaped(std::string_view pattern, std::size_t& at) {
  if (pattern[at] == '\\' && at + 1 < pattern.size()) ++at;
  return next_character(pattern, at);
}

/// Whether `c` is in the bracketed set at `at`, which is stepped over. Nothing if the bracket is not closed.
std::optional<bool> is_in_set(std::string_view pattern, std::size_t& at, char32_t c) {
  const bool negated = at + 1 < pattern.size() && is_one_of(pattern[at + 1], "!^");
  const std::size_t first = at + (negated ? 2 : 1);
  bool found = false;
  for (std::size_t next = first; next < pattern.size();) {
    if (pattern[next] == ']' && next > first) {
      at = next + 1;
      return found != negated;
    }
    if (const std::size_t end = pattern.substr(next).starts_with("[:") ? pattern.find(":]", next + 2) : not_found;
        end != not_found) {
      const std::string name(pattern.substr(next + 2, end - next - 2));
      found |= std::iswctype(static_cast<std::wint_t>(c), std::wctype(name.c_str())) != 0;
      next = end + 2;
      continue;
    }
    const char32_t low = next_unescaped(pattern, next);
    const bool is_range = next + 1 < pattern.size() && pattern[next] == '-' && pattern[next + 1] != ']';
    const char32_t high = is_range ? next_unescaped(pattern, ++next) : low;
    found |= c >= low && c <= high;
  }
  return std::nullopt;
}

bool matches_character(std::string_view pattern, std::size_t& at, char32_t c) {
  if (const auto in_set = pattern[at] == '[' ? is_in_set(pattern, at, c) : std::nullopt) return *in_set;
  const bool is_wild = pattern[at] == '?';
  return next_unescaped(pattern, at) == c || is_wild;
}

}  // namespace

bool matches_glob(std::string_view pattern, std::string_view text) {
  // After a mismatch, the last star takes one more character.
  std::size_t after_star = not_found;
  std::size_t star_end = 0;
  std::size_t at = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    if (at < pattern.size() && pattern[at] == '*') {
      after_star = ++at;
      star_end = offset;
    } else if (at == pattern.size() || !matches_character(pattern, at, next_character(text, offset))) {
      if (after_star == not_found) return false;
      next_character(text, star_end);
      offset = star_end;
      at = after_star;
    }
  }
  return pattern.find_first_not_of('*', at) == not_found;
}

}  // namespace ebnf2svg
