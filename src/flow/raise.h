#pragma once

#include <string>

#include "flow/node.h"

namespace ebnf2svg {

/// An expression that accepts what `node` does: the way back from `lower`.
Expression raise(const Node& node);

/// `node` as a line of grammar text.
std::string describe(const Node& node);

}  // namespace ebnf2svg
