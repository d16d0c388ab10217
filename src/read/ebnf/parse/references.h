#pragma once

#include <optional>

#include "read/ebnf/parse/rule_context.h"

namespace ebnf2svg {

/// Reads the name or call at the cursor. A word that has no rule may turn out to be something else. Throws
/// LocatedError.
Expression parse_reference(RuleContext& context);
/// Reads a name whose `>` is missing, if the words at the cursor can only be one rule's name.
std::optional<Expression> parse_unclosed_name(RuleContext& context);

}  // namespace ebnf2svg
