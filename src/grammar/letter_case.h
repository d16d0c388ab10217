#pragma once

#include <string>
#include <string_view>

#include "grammar/ranges.h"

/// What "in any case" means for a terminal. Two cases of a letter count only if UTF-8 spells them in equally many
/// bytes, so a text is as long as the terminal that it matches, and the Kelvin sign is no `k`.
namespace ebnf2svg {

/// The same for all cases of a letter.
char32_t case_folded(char32_t c);
std::string case_folded(std::string_view text);

/// The capital of a small letter, or the other way round; `c` if it has none.
char32_t other_case(char32_t c);
/// True if the case of `text` could matter.
bool has_cased_letters(std::string_view text);

/// With each letter in its other cases too.
Ranges in_any_case(const Ranges& ranges);
/// Just `c`, or with `any_case` all its cases.
Ranges ranges_for(char32_t c, bool any_case);

}  // namespace ebnf2svg
