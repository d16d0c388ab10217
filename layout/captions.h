#pragma once

#include <optional>
#include <string_view>

#include "layout/fitter.h"

namespace ebnf2svg {

/// `text` wrapped to `limit`. `caption` gives its role, anchor and size.
Caption set_caption(const Fitter& fitter, Caption caption, std::string_view text, const Face& face, int limit);

/// A small remark, such as a repeat count.
Caption set_note(const Fitter& fitter, std::string_view text, int limit, Anchor anchor);

/// The note that says how often a loop goes round; nothing if the track says it all.
std::optional<Caption> set_count(const Fitter& fitter, const Loop& loop, int limit);

}  // namespace ebnf2svg
