#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {

/// A quoted terminal at the start of `rest`. One that is left open ends with its line. Its text goes to `content`.
std::optional<Match> match_quoted(std::string_view rest, Features features, std::string* content = nullptr);
/// The same as a program would write it, whatever the file's habits: in straight quotes, and with escapes.
std::optional<Match> match_program_string(std::string_view rest, std::string* content = nullptr);
/// The text of `written` if all of it is one quoted terminal, or else `written` itself.
std::string unquoted(std::string_view written, Features features);

}  // namespace ebnf2svg
