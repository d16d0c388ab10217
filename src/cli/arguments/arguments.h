#pragma once

#include <optional>

#include "cli/settings.h"

namespace ebnf2svg {

struct Arguments {
  Settings settings;
  std::optional<std::string> answer;  ///< What `--help` or `--version` asks for, in place of a command.
  Sources sources;
  Diagnostics diagnostics;  ///< About the config file.
};

/// Throws std::runtime_error for a mistake on the command line.
Arguments parse_arguments(std::vector<std::string> arguments);

}  // namespace ebnf2svg
