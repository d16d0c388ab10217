#pragma once

#include <span>

#include "layout/fitter.h"

namespace ebnf2svg {

/// A box with the track that leads in and out of it. A label too long for `limit` wraps.
ShapePtr fit_box(const Fitter& fitter, const Node& node, int limit);

/// One box that lists as many of `tokens` as fit in it, and at least one. They must share a guard and marks.
/// The rest are left in `tokens`.
ShapePtr fit_token_set(Fitter& fitter, std::span<const Node>& tokens, int limit);

/// A box shape made `width` wide. Its guard stays flush left, and then its label goes flush right.
ShapePtr widened(const ShapePtr& shape, int width, const Style& style);

}  // namespace ebnf2svg
