#pragma once

#include "read/ebnf/outline/outline.h"

namespace ebnf2svg {

/// Warns wherever the rule has one reading by the book, but its author may well have meant another.
/// `comments` are those from its defining symbol to its terminator, or to the next rule.
void warn_of_doubts(const RuleText& rule, Tokens comments, const Names& names, FileContext& file);

}  // namespace ebnf2svg
