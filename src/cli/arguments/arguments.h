#pragma once

#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "cli/settings.h"

namespace ebnf2svg {

/// What to do, or the text that `--help` or `--version` asks for. Throws std::runtime_error for a mistake.
std::variant<Settings, std::string> parse_arguments(std::vector<std::string> arguments);

}  // namespace ebnf2svg
