#pragma once

#include <span>

#include "flow/shortcuts.h"
#include "layout/fitter.h"

namespace ebnf2svg {

/// Shared track cannot show which of its ways is tried first, nor which was taken, added or removed.
bool may_share_track(const Fitter& fitter, std::span<const Node> parts);

/// Nothing if it does not fit `limit`.
ShapePtr fit_bridge(Fitter& fitter, const Bridge& bridge, int limit);
ShapePtr fit_open_list(Fitter& fitter, const OpenList& list, int limit);

}  // namespace ebnf2svg
