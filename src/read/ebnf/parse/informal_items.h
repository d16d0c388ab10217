// Items that no notation has, but whose meaning is plain.
#pragma once

#include <optional>

#include "read/ebnf/parse/rule_context.h"

namespace ebnf2svg {

/// Reads `[eE]` as a class, if the file has other classes and no rule of that name.
std::optional<Expression> parse_class_of_letters(RuleContext& context);

/// Reads a number that should have had quotes.
Expression parse_number(RuleContext& context);
/// Reads `a..z` or `0-9`, unless a rule has one of those names.
std::optional<Expression> parse_unquoted_range(RuleContext& context);
/// Where no item stands, `(* any letter *)` is no comment on an empty sequence.
std::optional<Expression> parse_describing_comment(RuleContext& context);
/// `[a..z]`
std::optional<Expression> parse_bracketed_range(RuleContext& context);

}  // namespace ebnf2svg
