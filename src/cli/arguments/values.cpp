#include "cli/arguments/values.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <string>

#include "grammar/spelling.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// The number at the start of `text`, and what follows it.
std::pair<std::optional<double>, std::string_view> leading_number(std::string_view text) {
  // std::from_chars cannot read a double in every standard library. The program stays in the "C" locale.
  const std::string decimal(text.substr(0, text.find_first_of("xX")));
  char* end = nullptr;
  const double value = std::strtod(decimal.c_str(), &end);
  if (end == decimal.c_str()) return {std::nullopt, text};
  return {value, trimmed(text.substr(static_cast<std::size_t>(end - decimal.c_str())))};
}

}  // namespace

double parse_length(std::string_view text, double least, double most) {
  using Unit = std::pair<std::string_view, double>;
  constexpr std::array<Unit, 6> units{
      {{"", 1}, {"px", 1}, {"pt", 96.0 / 72}, {"mm", 96 / 25.4}, {"cm", 96 / 2.54}, {"in", 96}}};
  const auto [number, suffix] = leading_number(text);
  const auto* unit = std::ranges::find(units, suffix, &Unit::first);
  if (!number || unit == units.end()) {
    throw std::invalid_argument(
        fmt::format("expected a length in px, pt, mm, cm or in, such as 12cm, found '{}'", text));
  }
  const double px = *number * unit->second;
  if (px >= least && px <= most) return px;
  throw std::invalid_argument(
      fmt::format("expected a length from {:.0f}px to {:.0f}px, found '{}'", least, most, text));
}

double parse_number(std::string_view text, double least, double most) {
  const auto [number, rest] = leading_number(text);
  if (number && rest.empty() && *number >= least && *number <= most) return *number;
  throw std::invalid_argument(fmt::format("expected a number from {:.0f} to {:.0f}, found '{}'", least, most, text));
}

bool parse_flag(std::string_view text) {
  const std::string word = ascii_lowercase(text);
  if (is_among(word, "true on yes 1")) return true;
  if (is_among(word, "false off no 0 -1")) return false;
  throw std::invalid_argument(fmt::format("expected true or false, found '{}'", text));
}

int parse_count(std::string_view text, int least, int most) {
  const std::optional<std::int64_t> count = parse_integer(text);
  if (count && *count >= least && *count <= most) return static_cast<int>(*count);
  throw std::invalid_argument(fmt::format("expected a whole number from {} to {}, found '{}'", least, most, text));
}

std::string_view parse_choice(std::string_view text, std::string_view choices) {
  const std::vector<std::string_view> names = split(choices, '|');
  const auto found = std::ranges::find(names, ascii_lowercase(text));
  if (found != names.end()) return *found;
  throw std::invalid_argument(fmt::format("expected {} or {}, found '{}'{}",
                                          joined({names.begin(), names.end() - 1}, ", "), names.back(), text,
                                          did_you_mean(text, names)));
}

}  // namespace ebnf2svg
