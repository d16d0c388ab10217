#pragma once

#include <map>
#include <string>
#include <string_view>

#include "read/exact/cursor.h"

namespace ebnf2svg::exact {

inline constexpr Layout antlr_layout{.slash_comments = true};

/// Starts the note of a rule that changes the mode.
inline constexpr std::string_view enters_mode = "enters the mode ";

/// The `name = value;` pairs of an `options { }` block.
using AntlrOptions = std::map<std::string, Mention>;

/// Takes any `options { }` and `@name { }`.
AntlrOptions take_options_and_actions(Cursor& cursor);

/// Reads the alternatives of `rule`, up to its `;`. The lexer's commands go into its kind and its notes.
void read_antlr_body(Cursor& cursor, Rule& rule);

}  // namespace ebnf2svg::exact
