#include "flow/sign_names.h"

#include <algorithm>
#include <array>
#include <utility>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// The words by which a sign is called, without those that `is_filler` knows.
std::string_view words_for(char sign) {
  constexpr auto names = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"()", "paren parenthesis par p round bracket"},
      {"[]", "bracket brack square"},
      {"{}", "brace curly bracket"},
      {"<", "less lt le angle bracket"},
      {">", "greater gt ge angle bracket"},
      {"=", "equal equals eq le ge ne neq"},
      {",", "comma"},
      {";", "semicolon semi colon"},
      {":", "colon"},
      {".", "period dot point full stop"},
      {"+", "plus"},
      {"-", "minus dash hyphen"},
      {"*", "asterisk star times"},
      {"/", "slash solidus forward"},
      {"\\", "backslash back slash reverse solidus"},
      {"%", "percent"},
      {"&", "ampersand amp"},
      {"|", "bar vertical pipe"},
      {"^", "caret circumflex hat"},
      {"~", "tilde"},
      {"!", "exclamation bang not ne neq"},
      {"?", "question"},
      {"@", "at"},
      {"#", "hash sharp pound"},
      {"$", "dollar"},
      {"_", "underscore underline"},
      {"'", "quote squote apostrophe"},
      {"\"", "quote dquote quotation"},
      {"`", "backtick backquote grave"},
  });
  const auto* found = std::ranges::find_if(names, [&](const auto& entry) { return is_one_of(sign, entry.first); });
  return found == names.end() ? "" : found->second;
}

/// The names of two or three signs together.
std::string_view words_for(std::string_view signs) {
  if (signs == "<>") return "not equal equals ne neq";
  if (signs == "...") return "ellipsis";
  return signs == "->" || signs == "<-" || signs == "=>" ? "arrow" : "";
}

bool is_filler(std::string_view word) {
  return is_among(word,
                  "left right open opening close closing l r single double sign mark symbol sym operator op token tok "
                  "char character than or to");
}

bool is_word_for(std::string_view word, std::string_view signs) {
  const auto fits = [&](std::string_view stem) {
    return is_among(stem, words_for(signs)) ||
           std::ranges::any_of(signs, [&](char sign) { return is_among(stem, words_for(sign)); });
  };
  return fits(word) || (word.size() > 1 && is_one_of(word[0], "lr") && fits(word.substr(1)));
}

}  // namespace

bool only_spells_its_terminal(const Rule& rule) {
  const auto* terminal = rule.body.as<Terminal>();
  if (terminal == nullptr || !rule.notes.empty() || !rule.parameter.empty()) return false;
  std::vector<std::string> words = words_in_name(rule.name);
  if (std::ranges::none_of(terminal->text, is_alnum)) {
    std::erase_if(words, is_filler);
    return !words.empty() &&
           std::ranges::all_of(words, [&](const std::string& word) { return is_word_for(word, terminal->text); });
  }
  const std::string text = joined(words_in_name(terminal->text), "");
  if (joined(words, "") == text) return true;
  std::erase_if(words,
                [](const std::string& word) { return is_among(word, "k t kw key keyword word sym symbol tok token"); });
  return joined(words, "") == text;
}

}  // namespace ebnf2svg
