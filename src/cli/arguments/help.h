#pragma once

#include <string>

#include "cli/arguments/option_table.h"

namespace ebnf2svg {

std::string usage_line(const CommandSpec& command);
std::string help_text(const CommandSpec& command);

}  // namespace ebnf2svg
