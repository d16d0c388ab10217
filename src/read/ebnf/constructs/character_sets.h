#pragma once

#include <optional>
#include <string_view>

#include "grammar/expression.h"
#include "read/ebnf/features.h"

namespace ebnf2svg {

/// True for `[^"]`, `[#x20]` and `[a-zA-Z_]`: bracketed text that makes no sense as an option.
bool is_plainly_class(std::string_view bracketed);

/// True for `[+-]`, `[01]` and `[ \t]`, which are no options where terminals need quotes.
bool is_class_of_signs(std::string_view bracketed);

/// True for two digits, or two letters of one case.
bool are_of_one_kind(char a, char b);

/// True for the ends of `a..z` or `0-9`: digits, or letters of one case and alphabet, with at least one between them.
bool may_be_range(char32_t first, char32_t last);

struct UnquotedRange {
  std::string_view first, between, last;
};

/// `text` in three parts, if its first and last characters may be a range's ends.
std::optional<UnquotedRange> unquoted_range(std::string_view text);

/// The functions below throw LocatedError, at `span`, for a range that runs backwards or a code that is no character.
CharacterSet class_from(std::string_view bracketed, Features features, Span span);

/// For text that `is_class_of_quoted`.
CharacterSet class_of_quoted(std::string_view bracketed, Span span);
/// `#x20`, `0x20`, `U+0020`, `%x41-5A`, `%d13.10` or `\q`.
Expression::Form code_from(std::string_view code, Span span);

/// The range between two terminals or character codes; nothing if they are neither.
std::optional<CharacterSet> range_between(const Expression& first, const Expression& last);

/// The one character that a terminal or a code matches.
std::optional<char32_t> character_of(const Expression& expression);

}  // namespace ebnf2svg
