#pragma once

#include <optional>
#include <vector>

#include "read/ebnf/parse/rule_context.h"

/// The ranges that are written between two items. Each function throws LocatedError for one that runs backwards.
namespace ebnf2svg {

/// `"a" ... "z"`. Throws LocatedError, at `ellipsis`, if an end is no terminal.
Expression range_round(Span ellipsis, const Expression& first, const Expression& last, FileContext& file);

/// Excluding "z" from "a" would do nothing, so `"a" - "z"` can only mean a range, and `"a" - "z"+` can only repeat one.
std::optional<Expression> hyphen_range(const Expression& first, const Token& minus, const Expression& last,
                                       FileContext& file);

/// True if the alternative after the bar at the cursor is just the character after `last`.
bool at_next_character(const Expression& last, const RuleContext& context);

/// `"a" | "b" | ... | "z"`: replaces the alternatives that run up to the ellipsis by all those up to `last`.
void fill_ellipsis(std::vector<Expression>& ways, Span ellipsis, const Expression& last, RuleContext& context);

}  // namespace ebnf2svg
