#pragma once

#include <string_view>

#include "grammar/expression.h"
#include "grammar/source.h"
#include "read/exact/cursor.h"

namespace ebnf2svg::exact {

/// How much of a programming language must be known to find the end of an action.
enum class HostLanguage {
  BracesOnly,  ///< As Peggy does, whatever stands in quotes.
  LikeC,       ///< Also Go, Java, JavaScript, Rust and PHP.
  Python,
};

/// Takes code from its opening `{`, `[` or `(` to the bracket that closes it, and returns what is between them.
std::string_view take_code(Cursor& cursor, HostLanguage language);

/// Takes everything up to the next `end`, and that too.
void skip_past(Cursor& cursor, std::string_view end);

/// `code` on one line, without the `return` and `;` around a lone expression.
std::string bare_code(std::string_view code);

/// The box for a semantic predicate.
Expression predicate(std::string_view code, bool must_hold, Span span);

}  // namespace ebnf2svg::exact
