#pragma once

#include <string_view>

/// The values of options. Each function throws std::invalid_argument, saying what it expected.
namespace ebnf2svg {

/// A number with px, pt, mm, cm or in, or with none for px. The result and the bounds are in px.
double parse_length(std::string_view text, double least, double most);
double parse_number(std::string_view text, double least, double most);
unsigned parse_count(std::string_view text, unsigned most);

/// The place of `text` among `choices`, which have bars between them.
std::size_t choice_index(std::string_view text, std::string_view choices);

template <class Enum>
Enum parse_choice(std::string_view text, std::string_view choices) {
  return static_cast<Enum>(choice_index(text, choices));
}

}  // namespace ebnf2svg
