#pragma once

#include <span>

#include "flow/node.h"

namespace ebnf2svg {

/// True if `graph`, made by drawing `parts` inside `before`, is now too hard to follow: it nests deeply, repeats
/// itself, or has a new phrase on a return track, where it reads backwards.
bool is_too_intricate(const Node& graph, const Node& before, std::span<const Node> parts);

}  // namespace ebnf2svg
