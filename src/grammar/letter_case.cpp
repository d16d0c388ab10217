#include "grammar/letter_case.h"

#include <utf8proc.h>

#include <algorithm>
#include <map>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

char32_t mapped(char32_t c, utf8proc_int32_t (*mapping)(utf8proc_int32_t)) {
  const auto other = static_cast<char32_t>(mapping(static_cast<utf8proc_int32_t>(c)));
  return other == c || to_utf8(other).size() == to_utf8(c).size() ? other : c;
}

/// The cases of each letter up to `last`.
std::vector<std::u32string> letters_up_to(char32_t last) {
  std::map<char32_t, std::u32string> others;
  for (char32_t c = 0; c <= last; ++c) {
    if (case_folded(c) != c) others[case_folded(c)] += c;
  }
  std::vector<std::u32string> letters;
  letters.reserve(others.size());
  for (const auto& [folded, cases] : others) letters.push_back(folded + cases);
  return letters;
}

/// Most grammars need only ASCII's letters, and need not wait for a walk through Unicode.
const std::vector<std::u32string>& letters_for(const Ranges& ranges) {
  constexpr char32_t last_with_case = 0x1FFFF;
  static const std::vector<std::u32string> ascii = letters_up_to(last_ascii);
  if (ranges.empty() || ranges.back().last <= last_ascii) return ascii;
  static const std::vector<std::u32string> all = letters_up_to(last_with_case);
  return all;
}

bool is_in(const Ranges& ranges, char32_t c) {
  const auto range = std::ranges::lower_bound(ranges, c, {}, &CharacterRange::last);
  return range != ranges.end() && range->first <= c;
}

}  // namespace

// By way of the capital, since Greek's has two small forms.
char32_t case_folded(char32_t c) {
  return mapped(mapped(c, utf8proc_toupper), utf8proc_tolower);
}

std::string case_folded(std::string_view text) {
  if (std::ranges::all_of(text, is_ascii)) return ascii_lowercase(text);
  std::string folded(text);
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char32_t c = next_character(text, at);
    if (case_folded(c) != c) folded.replace(start, at - start, to_utf8(case_folded(c)));
  }
  return folded;
}

char32_t other_case(char32_t c) {
  const char32_t capital = mapped(c, utf8proc_toupper);
  return capital != c ? capital : mapped(c, utf8proc_tolower);
}

bool has_cased_letters(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_character(text, at);
    if (other_case(c) != c) return true;
  }
  return false;
}

Ranges in_any_case(const Ranges& ranges) {
  Ranges others;
  for (const std::u32string& cases : letters_for(ranges)) {
    if (std::ranges::none_of(cases, [&](char32_t c) { return is_in(ranges, c); })) continue;
    for (const char32_t c : cases) others.push_back({c, c});
  }
  return united(ranges, others);
}

Ranges ranges_for(char32_t c, bool any_case) {
  return any_case && other_case(c) != c ? in_any_case({{c, c}}) : Ranges{{c, c}};
}

}  // namespace ebnf2svg
