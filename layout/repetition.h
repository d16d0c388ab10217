#pragma once

#include "layout/fitter.h"

namespace ebnf2svg {

/// `{ a | b }` as one loop that is left before its body, which saves the rails of a bypass. Nothing if `node` is not
/// such a repetition, or is better drawn as a loop and a bypass.
ShapePtr fit_repetition(Fitter& fitter, const Node& node, int limit);

/// Wirth's `term`: the `operators` drop from the main line after `body` on to the return track. Nothing if they do not
/// suit drops, or do not fit. Without a body it repeats just the operators.
ShapePtr fit_drop_loop(Fitter& fitter, const ShapePtr& body, const Node& operators, int limit);

/// True if `node` is a choice of two or more ways that have boxes.
bool is_real_choice(const Node& node);

}  // namespace ebnf2svg
