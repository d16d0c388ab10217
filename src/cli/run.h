#pragma once

#include <string>
#include <vector>

#include "cli/console.h"

namespace ebnf2svg {

/// The whole program, given its arguments without its own name. Returns the exit status.
int run(const std::vector<std::string>& arguments, Streams streams = {});

}  // namespace ebnf2svg
