#pragma once

#include <string>

#include "cli/console.h"

namespace ebnf2svg {

/// The user's CSS on one line. A sheet that would make a viewer fetch anything is reported and refused.
std::string read_style_sheet(const std::string& path, Console& console);

}  // namespace ebnf2svg
