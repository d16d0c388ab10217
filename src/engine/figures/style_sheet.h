#pragma once

#include "engine/job.h"

namespace ebnf2svg {

/// The user's CSS on one line. Throws LocatedError for a sheet that would make a viewer fetch anything.
/// `for_librsvg` warns of what only a browser understands.
std::string read_style_sheet(const Input& sheet, bool for_librsvg, Job& job);

}  // namespace ebnf2svg
