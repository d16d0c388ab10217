#pragma once

#include "read/ebnf/outline/outline.h"

namespace ebnf2svg {

/// The body of `rule`, with a plain operator for each that its author shows by layout or in words: a bar for a new line
/// or a repeated arrow, a minus for `but not`, and a question mark for `opt`.
std::vector<Token> with_implied_operators(const RuleText& rule, const Names& names, FileContext& file);

/// True if `rule` is set out as the C standard does it: below its name, in lines that no bar separates.
bool lists_lines(const RuleText& rule, const FileContext& file);

}  // namespace ebnf2svg
