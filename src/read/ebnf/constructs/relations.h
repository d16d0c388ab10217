#pragma once

#include <string>
#include <string_view>

#include "grammar/expression.h"

namespace ebnf2svg {

/// Gives each counter in `body` the bounds that Williams' `relations` state. Returns the relations as a note for the
/// figure, or nothing if the loops' own labels say it all. Throws LocatedError for a malformed or missing relation.
std::string apply_relations(Expression& body, std::string_view relations, Span span);

}  // namespace ebnf2svg
