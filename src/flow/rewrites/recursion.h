#pragma once

#include <string>

#include "flow/rewrites/rewrites.h"

namespace ebnf2svg {

/// Simplifies the graph of the rule `name`, turning its direct recursion into loops where that is simpler still.
/// Right recursion stays where order is significant, since it carries associativity.
Node simplify_rule(const Node& graph, const std::string& name, Order order);

}  // namespace ebnf2svg
