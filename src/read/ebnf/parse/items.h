#pragma once

#include "read/ebnf/parse/rule_context.h"

namespace ebnf2svg {

/// Reads the name, call, terminal, class or special sequence at the cursor. Throws LocatedError.
Expression parse_item(RuleContext& context);

}  // namespace ebnf2svg
