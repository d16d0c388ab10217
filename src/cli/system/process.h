#pragma once

#include <string>
#include <vector>

namespace ebnf2svg {

struct ProcessResult {
  bool succeeded = false;
  std::string output;
  std::string errors;
};

/// Runs a program from the PATH, with no shell and no input, and without the `hidden` variables of our environment.
/// Its output is cut off soon after `most` bytes. Throws std::system_error if it cannot be started.
ProcessResult run_process(std::vector<std::string> arguments, const std::vector<std::string_view>& hidden,
                          std::size_t most);

}  // namespace ebnf2svg
