#include "fonts/shaped_text.h"

#include "grammar/text.h"

namespace ebnf2svg {

std::vector<std::pair<char32_t, std::size_t>> characters_of(std::string_view text) {
  std::vector<std::pair<char32_t, std::size_t>> characters;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    characters.emplace_back(next_character(text, at), start);
  }
  return characters;
}

}  // namespace ebnf2svg
