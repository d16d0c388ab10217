#pragma once

#include "read/ebnf/parse/items.h"

namespace ebnf2svg {

/// Parses the body of a rule, reporting every mistake in it. Constraint notes and relations go to the rule's notes.
/// `leading_bars_decorate` says that a bar before the first alternative is layout, not an empty alternative.
Expression parse_body(RuleContext& context, bool leading_bars_decorate);

}  // namespace ebnf2svg
