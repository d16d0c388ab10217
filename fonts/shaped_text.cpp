#include "fonts/shaped_text.h"

#include <utf8proc.h>

namespace ebnf2svg {

std::vector<std::pair<char32_t, std::size_t>> characters_of(std::string_view text) {
  std::vector<std::pair<char32_t, std::size_t>> characters;
  for (std::size_t at = 0; at < text.size();) {
    utf8proc_int32_t character = 0;
    const auto length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(&text[at]), std::ssize(text.substr(at)), &character);
    characters.emplace_back(length > 0 ? static_cast<char32_t>(character) : U'\uFFFD', at);
    at += length > 0 ? static_cast<std::size_t>(length) : 1;
  }
  return characters;
}

}  // namespace ebnf2svg
