#pragma once

#include <array>

#include "cli/console.h"
#include "cli/settings.h"

namespace ebnf2svg {

/// The old and the new version that the operands and `--rev` of `diff` name.
std::array<Version, 2> versions_to_compare(const Settings& settings, const Console& console);

}  // namespace ebnf2svg
