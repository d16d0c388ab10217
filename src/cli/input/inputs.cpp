#include "cli/input/inputs.h"

#include <algorithm>
#include <system_error>

#include "cli/arguments/option_table.h"
#include "cli/system/files.h"
#include "grammar/limits.h"
#include "grammar/spelling.h"

namespace ebnf2svg {
namespace {

/// An operand that is no file may be a misspelt command.
std::string read_operand(const std::string& path) {
  try {
    return read_file(path, limits::input_bytes);
  } catch (const std::system_error& error) {
    std::vector<std::string_view> commands;
    for (const CommandSpec& command : command_specs().subspan(1)) commands.push_back(command.name);
    const bool is_command = std::ranges::find(commands, path) != commands.end();
    throw std::runtime_error(error.what() +
                             (is_command ? "; a command must come before its options" : did_you_mean(path, commands)));
  }
}

}  // namespace

std::vector<Input> read_inputs(const std::vector<std::string>& paths, const Console& console) {
  std::vector<Input> inputs;
  std::size_t bytes = 0;
  for (const std::string& path : paths) {
    if (path == "-") {
      inputs.push_back({std::string(standard_input_name),
                        read_all(descriptor_of(console.input()), "standard input", limits::input_bytes)});
    } else {
      inputs.push_back({path, read_operand(path)});
    }
    // The reader refuses what there is by now.
    if ((bytes += inputs.back().bytes.size()) > limits::input_bytes) break;
  }
  return inputs;
}

}  // namespace ebnf2svg
