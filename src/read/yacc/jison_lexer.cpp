#include "read/yacc/jison_lexer.h"

#include "grammar/text.h"

namespace ebnf2svg::exact {
namespace {

/// The name in `return 'NAME'`.
std::optional<std::string_view> returned_in(std::string_view line) {
  constexpr std::string_view word = "return";
  const std::size_t at = line.rfind(word);
  if (at == std::string_view::npos) return std::nullopt;
  std::string_view value = trimmed(line.substr(at + word.size()));
  if (value.starts_with('(')) value.remove_prefix(1);
  const std::size_t close =
      value.empty() || !is_one_of(value[0], "'\"") ? std::string_view::npos : value.find(value[0], 1);
  return close == std::string_view::npos ? std::nullopt : std::optional(value.substr(1, close - 1));
}

/// The pattern that starts `line`, if that is one text in quotes.
std::optional<std::string> text_matched_in(std::string_view line) {
  if (line.starts_with('<') && contains(line, ">")) line.remove_prefix(line.find('>') + 1);
  if (line.empty() || !is_one_of(line[0], "'\"")) return std::nullopt;
  const std::size_t close = line.find(line[0], 1);
  if (close == std::string_view::npos) return std::nullopt;
  const std::string_view text = line.substr(1, close - 1);
  const std::string_view after = line.substr(close + 1);
  const bool ends_pattern = after.starts_with("\\b ") || (!after.empty() && is_space(after[0]));
  return ends_pattern && !contains(text, "\\") ? std::optional(std::string(text)) : std::nullopt;
}

}  // namespace

std::map<std::string, std::optional<std::string>> jison_tokens(std::string_view section) {
  std::map<std::string, std::optional<std::string>> tokens;
  for (const std::string_view line : split(section, '\n')) {
    const std::optional<std::string_view> name = returned_in(line);
    if (!name) continue;
    const std::optional<std::string> text = text_matched_in(line);
    if (const auto [token, is_new] = tokens.try_emplace(std::string(*name), text); token->second != text)
      token->second.reset();
  }
  return tokens;
}

}  // namespace ebnf2svg::exact
