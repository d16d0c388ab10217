#include "read/ebnf/outline/name_text.h"

#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {

std::string name_text(const Token& token, std::string_view text) {
  const std::string_view written = token.in(text);
  return composed(written.starts_with('<') ? single_spaced(written.substr(1, written.size() - 2)) : written);
}

std::string name_text(Tokens words, std::string_view text) {
  if (words.size() == 1) return name_text(words[0], text);
  std::string name;
  for (const Token& word : words) {
    if (!name.empty() && !word.attached) name += ' ';
    name += name_text(word, text);
  }
  return name;
}

}  // namespace ebnf2svg
