#pragma once

#include <optional>
#include <string_view>

#include "grammar/parameter.h"
#include "grammar/source.h"

namespace ebnf2svg {

/// The comparison that a special sequence holds, if that is all that it holds: `n<3`, `2 <= n`.
std::optional<SideCondition> parse_side_condition(std::string_view text);

/// The text between the parentheses of a call. Throws LocatedError unless it is one valid argument.
Argument parse_argument(std::string_view text, std::string_view callee, std::string_view parameter, Span span);

/// The message for using `name` as a parameter in a rule whose own is `parameter`.
std::string unknown_parameter(std::string_view name, std::string_view parameter);

}  // namespace ebnf2svg
