#include "document/markdown.h"

#include <fmt/format.h>

#include <algorithm>

#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {

std::string markdown_text(std::string_view text) {
  const std::size_t after_digits = text.find_first_not_of("0123456789");
  std::string escaped;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool starts_list = i == after_digits && is_one_of(c, i == 0 ? "-+" : ".)");
    // Dialects disagree on what a backslash can escape, but all read character references.
    if (is_one_of(c, "\\`*_[]#") || starts_list) {
      escaped += {'\\', c};
    } else if (is_one_of(c, "<>&|~${}@^") || (i == 0 && is_one_of(c, "=:%!"))) {
      escaped += "&#" + std::to_string(static_cast<int>(c)) + ";";
    } else {
      escaped += c;
    }
  }
  return escaped;
}

std::string markdown_code(std::string_view text) {
  const bool plain = text.find_first_of("`|\\<") == std::string_view::npos && !text.empty();
  return plain ? "`" + std::string(text) + "`" : "<code>" + markdown_text(text) + "</code>";
}

std::string markdown_block(std::string_view text, std::string_view language) {
  std::size_t longest = 2;
  for (std::size_t run = 0; const char c : text) longest = std::max(longest, run = c == '`' ? run + 1 : 0);
  const std::string fence(longest + 1, '`');
  return (fence + std::string(language) + "\n").append(text) + "\n" + fence + "\n";
}

std::string markdown_figure(std::string_view characters) {
  return markdown_block(characters.substr(0, characters.size() - 1), "text");
}

std::string markdown_image(std::string_view rule, std::string_view path) {
  return fmt::format("![Syntax diagram of {}]({})", markdown_text(rule), percent_encoded(path, "/"));
}

}  // namespace ebnf2svg
