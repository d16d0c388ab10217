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

/// What a backslash and a bracket mean in a notation's strings and classes.
struct LiteralSyntax {
  std::string_view controls = "bfnrt";  ///< The letters that stand for a control character.
  std::size_t octal_digits = 1;         ///< The most in a code. With one, the only such code is `\0`.
  bool eight_digit_codes = false;       ///< `\U0001F600`
  bool long_hex_codes = false;          ///< As in C: `\x` takes all the digits that follow.
  bool keeps_unknown_escapes = false;   ///< As Lark does: `\q` is two characters.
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

/// What stands between the brackets of a class, as in `a-z_`. Letters beyond ASCII are codes, unless it
/// `shows_letters`.
std::string class_members(const Ranges& ranges, bool shows_letters = false);
CharacterSet set_written(const std::string& written, Ranges ranges);

/// Gives the members of a set their other cases.
using Widen = Ranges (*)(const Ranges& members);

/// Makes every terminal and set in `expression` match in any case.
void ignore_case(Expression& expression, Widen widen = in_any_case);

}  // namespace ebnf2svg::exact
