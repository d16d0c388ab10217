#pragma once

#include "cli/console.h"
#include "read/read.h"

namespace ebnf2svg {

/// The named files, with `-` for standard input.
std::vector<Input> read_inputs(const std::vector<std::string>& paths, const Console& console);

}  // namespace ebnf2svg
