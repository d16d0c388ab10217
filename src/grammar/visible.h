#pragma once

#include <string>
#include <string_view>

namespace ebnf2svg {

/// True for a control, an unusual space, or another character that leaves no trace wherever it stands.
bool is_invisible(char32_t c);
/// True for an accent or another mark that goes on the character before it.
bool is_combining(char32_t c);
/// As in ‹TAB› or ‹U+200D›.
std::string spelt_out(char32_t c);

/// `text` with whatever a reader could not see spelt out. Safe in XML and on a terminal.
std::string visible(std::string_view text);
/// As `visible`, with ␣ for each space that a reader could miss or miscount.
std::string visible_terminal(std::string_view text);

/// `text` with each letter and its accents as one character, where Unicode has one.
std::string composed(std::string_view text);

/// How many cells of a terminal `text` takes: two for a wide character, and none for a combining one.
int cells_in(std::string_view text);

}  // namespace ebnf2svg
