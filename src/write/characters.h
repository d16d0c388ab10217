#pragma once

#include <optional>
#include <string>

#include "grammar/expression.h"
#include "grammar/ranges.h"
#include "grammar/source.h"
#include "write/target.h"

// Terminals and sets, as what the target has. In the result, the `written` form of a set is the target's own.

namespace ebnf2svg {

/// Nothing if the target has no way to write one of its characters.
std::optional<Expression> terminal_in(const Target& target, const Terminal& terminal, Span span);

/// Nothing if the set would have to be listed, and is too large or has members that cannot be seen.
std::optional<Expression> set_in(const Target& target, const Ranges& ranges, Span span);

/// A terminal that `terminal_in` has given.
std::string quoted_in(const Target& target, const Terminal& terminal);

}  // namespace ebnf2svg
