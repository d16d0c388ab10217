#include "cli/arguments/plain_toml.h"

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr std::string_view masked_signs = "#, ";

char masked(char c) {
  return is_one_of(c, masked_signs) ? static_cast<char>(masked_signs.find(c) + 1) : c;
}

}  // namespace

std::string plain_toml(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  std::string plain;
  char quote = 0;
  bool in_array = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quote != 0 && c != '\n') {
      plain += masked(c);
      if (c == quote) quote = 0;
    } else if (c == '#') {
      i = std::min(text.find('\n', i), text.size()) - 1;
    } else if (!in_array || !is_space(c)) {
      if (c == ']' && plain.ends_with(',')) plain.pop_back();
      in_array = c == '[' || (in_array && c != ']');
      quote = is_one_of(c, "\"'") ? c : '\0';
      plain += c;
    }
  }
  return plain;
}

std::string unmasked(std::string value) {
  for (char& c : value) {
    if (c > 0 && static_cast<std::size_t>(c) <= masked_signs.size()) c = masked_signs[static_cast<std::size_t>(c) - 1];
  }
  return value;
}

}  // namespace ebnf2svg
