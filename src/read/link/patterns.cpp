#include "read/link/patterns.h"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <memory>

#include "grammar/text.h"
#include "read/exact/regex.h"

namespace ebnf2svg {
namespace {

/// `[#x20\t]` as `[\u{20}\t]`. Nothing if a backslash in it could be a member, as it is at the W3C.
std::optional<std::string> without_w3c_codes(std::string_view written) {
  std::string pattern;
  for (std::size_t at = 0; at < written.size();) {
    const bool is_code = written.substr(at).starts_with("#x");
    std::size_t end = at + (is_code ? 2 : 1);
    while (is_code && end < written.size() && is_hex_digit(written[end])) ++end;
    if (written[at] == '\\' && (end == written.size() || !is_one_of(written[end], "tnr"))) return std::nullopt;
    pattern += is_code ? fmt::format("\\u{{{}}}", written.substr(at + 2, end - at - 2)) : std::string(1, written[at]);
    at = end;
  }
  return pattern;
}

std::optional<exact::Regex> regex_in(std::string written) {
  if (contains(written, "#x")) written = written.starts_with('[') ? without_w3c_codes(written).value_or("") : "";
  // A class that has been printed from a program's string.
  written = with_all_replaced(written, R"(\\u{)", R"(\u{)");
  const std::size_t close = written.rfind('/');
  if (written.starts_with('/') && close > 0)
    return exact::Regex{written.substr(1, close - 1), written.substr(close + 1), true, true};
  return written.starts_with('[') && written.ends_with(']') ? std::optional(exact::Regex{written, "", true})
                                                            : std::nullopt;
}

std::optional<char32_t> code_in(std::string_view digits, int base) {
  std::uint32_t code = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), code, base);
  const bool is_code =
      error == std::errc() && end == digits.data() + digits.size() && code <= last_code_point && !is_surrogate(code);
  return is_code ? std::optional<char32_t>(code) : std::nullopt;
}

/// The ways in which ISO 14977 and its users name a character that they cannot print.
std::optional<char32_t> character_named(const std::string& prose) {
  constexpr auto controls = std::to_array<std::pair<std::string_view, char32_t>>({{"horizontal tabulation", '\t'},
                                                                                  {"line feed", '\n'},
                                                                                  {"vertical tabulation", '\v'},
                                                                                  {"form feed", '\f'},
                                                                                  {"carriage return", '\r'}});
  const std::string words = ascii_lowercase(prose);
  for (const auto& [name, character] : controls) {
    if (words == fmt::format("iso 6429 character {}", name)) return character;
  }
  for (const auto& [prefix, base] :
       {std::pair<std::string_view, int>{"u+", 16}, {"ascii character ", 10}, {"us-ascii character ", 10}}) {
    if (words.starts_with(prefix)) return code_in(std::string_view(words).substr(prefix.size()), base);
  }
  return std::nullopt;
}

std::shared_ptr<const Expression> meaning_of(const std::optional<exact::Regex>& regex, Span span) {
  if (!regex) return nullptr;
  Expression meaning = exact::expression_of(*regex, span);
  const bool is_known = meaning.as<CharacterSet>() == nullptr || !meaning.as<CharacterSet>()->ranges.empty();
  return is_known ? std::make_shared<const Expression>(std::move(meaning)) : nullptr;
}

std::shared_ptr<const Expression> meaning_of(const Prose& prose, Span span) {
  const std::string& text = prose.text;
  if (prose.is_condition) return nullptr;
  if (const std::optional<char32_t> character = character_named(text))
    return std::make_shared<const Expression>(Expression{Terminal{to_utf8(*character)}, span});
  const bool is_class = text.starts_with('[') && text.ends_with(']') && text.find_first_of("^-\\") != std::string::npos;
  if (contains(text, " ") || !(is_class || text.starts_with('\\'))) return nullptr;
  auto meaning = meaning_of(exact::Regex{text, "", true}, span);
  return meaning && characters_of(*meaning) ? meaning : nullptr;
}

}  // namespace

void explain_patterns(Grammar& grammar) {
  for (Rule& rule : grammar.rules) {
    if (traits_of(rule.notation).is_generator) continue;
    for_each_expression(rule.body, [](Expression& part) {
      if (auto* set = std::get_if<CharacterSet>(&part.form); set != nullptr && set->ranges.empty() && !set->meaning)
        set->meaning = meaning_of(regex_in(set->written), part.span);
      if (auto* prose = std::get_if<Prose>(&part.form)) prose->meaning = meaning_of(*prose, part.span);
    });
  }
}

}  // namespace ebnf2svg
