#include "read/ebnf/constructs/richards_syntax.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "grammar/diagnostic.h"
#include "grammar/text.h"
#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {
namespace {

bool is_identifier(std::string_view text) {
  return !text.empty() && !is_digit(text[0]) && word_length(text, "") == text.size();
}

}  // namespace

std::optional<SideCondition> parse_side_condition(std::string_view text) {
  struct Sign {
    std::string_view text;
    Comparison forwards;
    Comparison backwards;
  };
  using enum Comparison;
  constexpr auto signs = std::to_array<Sign>({{"<=", AtMost, AtLeast},
                                              {"≤", AtMost, AtLeast},
                                              {">=", AtLeast, AtMost},
                                              {"≥", AtLeast, AtMost},
                                              {"!=", Unequal, Unequal},
                                              {"~=", Unequal, Unequal},
                                              {"<>", Unequal, Unequal},
                                              {"≠", Unequal, Unequal},
                                              {"==", Equal, Equal},
                                              {"=", Equal, Equal},
                                              {"<", Less, Greater},
                                              {">", Greater, Less}});
  const auto* sign = std::ranges::find_if(signs, [&](const Sign& s) { return contains(text, s.text); });
  if (sign == signs.end()) return std::nullopt;
  const std::size_t at = text.find(sign->text);
  const std::string_view left = trimmed(text.substr(0, at));
  const std::string_view right = trimmed(text.substr(at + sign->text.size()));
  if (const auto bound = parse_integer(right); bound && is_identifier(left))
    return SideCondition{std::string(left), sign->forwards, *bound};
  if (const auto bound = parse_integer(left); bound && is_identifier(right))
    return SideCondition{std::string(right), sign->backwards, *bound};
  return std::nullopt;
}

Argument parse_argument(std::string_view text, std::string_view callee, std::string_view parameter, Span span) {
  text = trimmed(text);
  if (text.empty() || contains(text, ",")) {
    throw LocatedError(span, fmt::format("'{}' takes 1 argument, but is given {}", callee,
                                         text.empty() ? 0 : split(text, ',').size()));
  }
  if (const auto constant = parse_integer(text)) return {.offset = *constant};
  const std::string_view name = text.substr(0, word_length(text, ""));
  const std::string_view rest = trimmed(text.substr(name.size()));
  const auto offset = rest.empty() ? 0 : parse_integer(trimmed(rest.substr(1)));
  if (!is_identifier(name) || !offset || (!rest.empty() && !is_one_of(rest[0], "+-"))) {
    throw LocatedError(
        span, fmt::format("expected an integer, the parameter, or the parameter plus or minus an integer, found '{}'",
                          abridged(text, 30)));
  }
  if (name != parameter) throw LocatedError(span, unknown_parameter(name, parameter));
  return {std::string(name), rest.starts_with('-') ? -*offset : *offset};
}

std::string unknown_parameter(std::string_view name, std::string_view parameter) {
  if (parameter.empty()) return fmt::format("unknown parameter '{}'; this rule has none", name);
  return fmt::format("unknown parameter '{}'; this rule's is '{}'", name, parameter);
}

}  // namespace ebnf2svg
