#pragma once

#include <algorithm>
#include <cassert>
#include <string_view>

#include "grammar/text.h"
#include "render/options.h"

/// The values of options. Each function throws std::invalid_argument, saying what it expected.
namespace ebnf2svg {

/// A number with px, pt, mm, cm or in, or with none for px. The result and the bounds are in px.
double parse_length(std::string_view text, double least, double most);
double parse_number(std::string_view text, double least, double most);
bool parse_flag(std::string_view text);
int parse_count(std::string_view text, int least, int most);

/// The one of `choices`, which have bars between them, that `text` spells in any case.
std::string_view parse_choice(std::string_view text, std::string_view choices);

/// `values` has the meaning of each choice, in order.
template <class Value>
Value parse_choice(std::string_view text, std::string_view choices, std::initializer_list<Value> values) {
  const std::vector<std::string_view> names = split(choices, '|');
  assert(names.size() == values.size());
  return values.begin()[std::ranges::find(names, parse_choice(text, choices)) - names.begin()];
}

inline constexpr std::string_view format_choices = "svg|pdf|png|txt";

inline Format parse_format(std::string_view name) {
  return parse_choice(name, format_choices, {Format::Svg, Format::Pdf, Format::Png, Format::Text});
}

}  // namespace ebnf2svg
