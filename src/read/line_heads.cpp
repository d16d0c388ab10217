#include "read/line_heads.h"

#include <algorithm>
#include <array>

#include "grammar/text.h"
#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t most_words_in_head = 6;

std::string_view after_blanks(std::string_view rest) {
  return rest.substr(std::min(rest.find_first_not_of(" \t"), rest.size()));
}

/// Past `12`, `1.`, `(3)` or `[2a]`.
std::string_view after_rule_number(std::string_view line) {
  const std::string_view number = line.substr(line.starts_with('[') || line.starts_with('(') ? 1 : 0);
  if (number.empty() || !is_digit(number[0])) return line;
  const std::string_view rest = number.substr(word_length(number, "."));
  return after_blanks(rest.substr(!rest.empty() && is_one_of(rest[0], "]).") ? 1 : 0));
}

std::size_t plain_name_length(std::string_view line) {
  std::size_t length = line.empty() || is_digit(line[0]) ? 0 : word_length(line, "-.");
  // Array languages name rules by signs.
  if (length == 0 && !line.empty() && !is_ascii(line[0]) && !match_defining_symbol(line) && space_length(line) == 0) {
    next_character(line, length);
    return line.substr(length).starts_with(' ') ? length : 0;
  }
  for (std::size_t words = 1; length > 0 && words < most_words_in_head && line.substr(length).starts_with(' ');
       ++words) {
    const std::size_t next = word_length(line.substr(length + 1), "-");
    if (next == 0) break;
    length += 1 + next;
  }
  while (length > 0 && line.substr(length).starts_with('\'')) ++length;
  return length;
}

}  // namespace

std::optional<SymbolMatch> match_defining_symbol(std::string_view rest) {
  using enum DefiningSymbol;
  using Spelling = std::pair<std::string_view, DefiningSymbol>;
  // Each comes before any that it starts with.
  static constexpr auto spellings = std::to_array<Spelling>({{"::==", ColonColonEquals},
                                                             {"::=", ColonColonEquals},
                                                             {"⩴", ColonColonEquals},
                                                             {":==", ColonEquals},
                                                             {":=", ColonEquals},
                                                             {"≔", ColonEquals},
                                                             {":::", Colon},
                                                             {"::", Colon},
                                                             {":- ", Colon},
                                                             {":", Colon},
                                                             {"--->", Arrow},
                                                             {"-->", Arrow},
                                                             {"->", Arrow},
                                                             {"==>", Arrow},
                                                             {"=>", Arrow},
                                                             {"→", Arrow},
                                                             {"⟶", Arrow},
                                                             {"⇒", Arrow},
                                                             {"⟹", Arrow},
                                                             {"=", Equals}});
  for (const auto& [spelling, symbol] : spellings) {
    if (rest.starts_with(spelling[0]) && rest.starts_with(spelling))
      return SymbolMatch{symbol, trimmed(spelling).size()};
  }
  return std::nullopt;
}

std::optional<LineHead> head_at(std::string_view rest) {
  const std::string_view whole_line = line_ahead(rest);
  const std::string_view line = after_rule_number(after_blanks(whole_line));
  const std::size_t angled = angle_name_length(line);
  const std::size_t length = angled > 0 ? angled : plain_name_length(line);
  if (length == 0) return std::nullopt;
  const std::string_view name = angled > 0 ? trimmed(line.substr(1, length - 2)) : line.substr(0, length);
  const bool has_words = angled == 0 && contains(name, " ");

  std::string_view after = line.substr(length);
  if (const std::size_t close = after.find_first_of(")]"); close != std::string_view::npos && is_one_of(after[0], "(["))
    after.remove_prefix(close + 1);
  const std::string_view arguments = line.substr(length, line.size() - length - after.size());
  after = after_blanks(after);
  if (after.empty() && !has_words && whole_line.size() < rest.size())
    after = after_blanks(line_ahead(rest.substr(whole_line.size() + 1)));

  const auto match = match_defining_symbol(after);
  if (!match || after.starts_with("===") || after.starts_with("://")) return std::nullopt;
  // Prose is full of phrases before a colon.
  if (has_words && match->symbol == DefiningSymbol::Colon) return std::nullopt;
  // `f("x") -> 1` shows what a call gives.
  if (match->symbol == DefiningSymbol::Arrow && arguments.find_first_of("\"{") != std::string_view::npos)
    return std::nullopt;
  const std::string_view body = after.substr(match->length);
  return LineHead{.name = name,
                  .symbol = match->symbol,
                  .in_angles = angled > 0,
                  .whole = {rest.data(), body.data() + body.size()},
                  .body = body};
}

std::vector<LineHead> line_heads(std::string_view text) {
  std::vector<LineHead> heads;
  const auto end_last_at = [&](const char* end) {
    if (heads.empty()) return;
    heads.back().whole = {heads.back().whole.data(), end};
    heads.back().body = {heads.back().body.data(), end};
  };
  for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
    const auto head = head_at(text.substr(at));
    if (!head) continue;
    end_last_at(text.data() + at);
    heads.push_back(*head);
    at += head->whole.size();
  }
  end_last_at(text.data() + text.size());
  return heads;
}

std::vector<std::string_view> names_in(std::string_view text) {
  std::vector<std::string_view> names;
  while (!text.empty()) {
    std::size_t length = word_length(text, "-");
    if (length > 0) {
      names.push_back(text.substr(0, length));
    } else if (length = angle_name_length(text); length > 0) {
      names.push_back(trimmed(text.substr(1, length - 2)));
    } else if (is_one_of(text[0], "\"'")) {
      length = line_ahead(text).find(text[0], 1) + 1;
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return names;
}

}  // namespace ebnf2svg
