#pragma once

#include "read/ebnf/habits/leading_bars.h"
#include "read/ebnf/parse/items.h"

namespace ebnf2svg {

/// Parses the body of a rule, reporting every mistake in it. Constraint notes and relations go to the rule's notes.
Expression parse_body(RuleContext& context, const LeadingBars& leading_bars);

}  // namespace ebnf2svg
