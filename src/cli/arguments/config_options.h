#pragma once

#include <set>

#include "cli/arguments/config_file.h"
#include "cli/arguments/option_table.h"

namespace ebnf2svg {

/// One config file serves every command: each takes the keys that it knows, those of its own table first, and none
/// that the command line has `given`. Mistakes are added to the file's diagnostics.
void apply_config(ConfigFile& config, const CommandSpec& command, std::set<const OptionSpec*> given,
                  Settings& settings);

}  // namespace ebnf2svg
