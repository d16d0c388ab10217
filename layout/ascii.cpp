#include "layout/ascii.h"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "grammar/notation.h"
#include "grammar/text.h"

namespace ebnf2svg {

std::string in_ascii(std::string_view text, bool is_terminal) {
  using Spelling = std::pair<std::string_view, std::string_view>;
  constexpr std::array<Spelling, 4> in_terminals{
      {{"␣", "<SP>"}, {"‹TAB›", "<TAB>"}, {"‹LF›", "<LF>"}, {"‹CR›", "<CR>"}}};
  constexpr std::array<Spelling, 4> elsewhere{{{" … ", " ... "}, {" − ", " - "}, {" ≤ ", " <= "}, {"↑", "^"}}};
  constexpr std::string_view number = "‹U+";
  constexpr std::string_view close = "›";
  std::string spelt(text);
  for (const auto& [sign, spelling] : in_terminals) spelt = with_all_replaced(spelt, sign, spelling);
  for (const auto& [sign, spelling] : elsewhere) spelt = is_terminal ? spelt : with_all_replaced(spelt, sign, spelling);
  std::string plain;
  bool is_in_number = false;
  for (std::size_t at = 0; at < spelt.size();) {
    const std::string_view rest = std::string_view(spelt).substr(at);
    const char32_t c = next_character(spelt, at);
    if (rest.starts_with(is_in_number ? close : number)) {
      is_in_number = !is_in_number;
      plain += is_in_number ? '<' : '>';
    } else {
      plain += is_ascii(rest[0]) ? std::string(1, rest[0]) : fmt::format("<U+{:04X}>", static_cast<std::uint32_t>(c));
    }
  }
  return plain;
}

}  // namespace ebnf2svg
