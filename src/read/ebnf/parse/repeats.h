#pragma once

#include <optional>

#include "read/ebnf/parse/rule_context.h"

namespace ebnf2svg {

/// Reads ISO's `3 *` or ABNF's `1*5`, if one stands at the cursor. Throws LocatedError.
std::optional<Count> parse_prefix_repeat(RuleContext& context);

/// Reads `?`, `*`, `+`, `...`, `{2,5}` or `↑i`, if one stands at the cursor. Throws LocatedError.
std::optional<Expression::Form> parse_postfix_repeat(RuleContext& context);

/// True if the cursor is at an ellipsis between two terminals, as in `"a" … "z"`.
bool at_range(const RuleContext& context);

}  // namespace ebnf2svg
