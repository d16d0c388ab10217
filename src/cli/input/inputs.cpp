#include "cli/input/inputs.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <system_error>

#include "cli/arguments/option_table.h"
#include "cli/system/files.h"
#include "grammar/limits.h"
#include "grammar/spelling.h"

namespace ebnf2svg {
namespace {

[[noreturn]] void refuse_folder(const std::filesystem::path& folder) {
  std::set<std::string> extensions;
  std::error_code unreadable;
  for (const auto& entry : std::filesystem::directory_iterator(folder, unreadable)) {
    if (const std::string extension = entry.path().extension(); extension.ends_with("bnf"))
      extensions.insert(extension);
  }
  const std::string example = folder / (extensions.empty() ? "grammar.ebnf" : "*" + *extensions.begin());
  throw std::runtime_error(
      fmt::format("'{0}' is a folder; name the grammar's files, as in {1}, or write --out {0} to draw into it",
                  folder.string(), example));
}

/// An operand that is no file may be a misspelt command.
std::string read_operand(const std::string& path) {
  if (std::error_code absent; std::filesystem::is_directory(path, absent)) refuse_folder(path);
  try {
    return read_file(path, limits::input_bytes);
  } catch (const std::system_error& error) {
    std::vector<std::string_view> commands;
    for (const CommandSpec& command : command_specs()) commands.push_back(command.word());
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
