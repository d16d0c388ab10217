#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "grammar/expression.h"
#include "grammar/letter_case.h"
#include "grammar/ranges.h"
#include "grammar/source.h"
#include "read/exact/cursor.h"

namespace ebnf2svg::exact {

enum class OctalCodes { None, OnlyZero, UpToThreeDigits };

/// What a backslash and a bracket mean in a notation's strings and classes.
struct LiteralSyntax {
  std::string_view controls = "bfnrt";  ///< The letters that stand for a control character.
  OctalCodes octal_codes = OctalCodes::OnlyZero;
  bool eight_digit_codes = false;      ///< `\U0001F600`
  bool long_hex_codes = false;         ///< As in C: `\x` takes all the digits that follow.
  bool keeps_unknown_escapes = false;  ///< As Lark does: `\q` is two characters.
  bool caret_negates = true;
  bool bracket_may_be_first = false;  ///< `[]a]` has two members.
  bool shorthands = false;            ///< `\d`, `\s` and `\w`
  bool shorthands_are_ascii = false;
};

/// Decodes the character or escape at `at`, and steps past it. Throws LocatedError, at `span`, for a bad code.
char32_t next_literal_character(std::string_view text, std::size_t& at, const LiteralSyntax& syntax, Span span);

/// Takes a text in the quotes that it starts with, and decodes it.
std::string take_string(Cursor& cursor, const LiteralSyntax& syntax);

/// Takes a string as a terminal. The empty string is the empty sequence.
Expression take_literal(Cursor& cursor, const LiteralSyntax& syntax);
Expression literal_of(const std::u32string& characters, Span span);

/// Takes a string, and with it `.. 'z'` if that follows.
Expression take_literal_or_range(Cursor& cursor, const LiteralSyntax& syntax);

/// Reads the class in brackets, or the `\d` or `\p{L}`, at `at`, and steps past it; nothing if there is none.
std::optional<CharacterSet> next_set(std::string_view text, std::size_t& at, const LiteralSyntax& syntax, Span span);
Expression take_class(Cursor& cursor, const LiteralSyntax& syntax);

/// `[a-z_]`, or `[^a-z_]` if it is `negated`. Letters beyond ASCII are codes, unless `source`, the text that it was
/// read from, shows such a character.
CharacterSet class_of_ranges(const Ranges& members, bool negated, std::string_view source = "");
CharacterSet set_written(const std::string& written, Ranges ranges);

/// Gives the members of a set their other cases.
using Widen = Ranges (*)(const Ranges& members);

/// Makes every terminal and set in `expression` match in any case.
void ignore_case(Expression& expression, Widen widen = in_any_case);

}  // namespace ebnf2svg::exact
