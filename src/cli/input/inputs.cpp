#include "cli/input/inputs.h"

#include <fmt/format.h>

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

/// `tried` gets the path of each import, whether it is there or not.
Input importing(const std::string& path, std::string bytes, std::vector<std::string>* tried = nullptr) {
  const auto open_import = [path, tried](const std::string& relative) -> std::optional<Input> {
    const std::optional<std::string> import = path_of_import(path, relative);
    if (import && tried != nullptr) tried->push_back(*import);
    if (std::error_code absent; !import || !std::filesystem::is_regular_file(*import, absent)) return std::nullopt;
    return importing(*import, read_file(*import, limits::input_bytes), tried);
  };
  return {path, std::move(bytes), open_import};
}

}  // namespace

std::optional<std::string> path_of_import(const std::string& importer, const std::string& relative) {
  namespace fs = std::filesystem;
  const fs::path path = fs::path(importer).replace_filename(relative);
  std::error_code unreadable;
  const fs::path folder = fs::weakly_canonical(fs::absolute(importer).parent_path(), unreadable);
  return holds(folder, fs::weakly_canonical(fs::absolute(path), unreadable)) ? std::optional(path.string())
                                                                             : std::nullopt;
}

std::vector<std::string> with_imports(const std::vector<std::string>& paths, const ReadOptions& options) {
  std::vector<std::string> all = paths;
  try {
    std::vector<Input> inputs;
    for (const std::string& path : paths) inputs.push_back(importing(path, read_file(path, limits::input_bytes), &all));
    read_grammar(inputs, options);
  } catch (const std::system_error&) {
    // The command will say so.
    return all;
  }
  return all;
}

std::vector<Input> read_inputs(const std::vector<std::string>& paths, const Console& console) {
  std::vector<Input> inputs;
  std::size_t bytes = 0;
  for (const std::string& path : paths) {
    if (path == "-") {
      inputs.push_back({std::string(standard_input_name),
                        read_all(descriptor_of(console.input()), "standard input", limits::input_bytes)});
    } else {
      inputs.push_back(importing(path, read_operand(path)));
    }
    // The reader refuses what there is by now.
    if ((bytes += inputs.back().bytes.size()) > limits::input_bytes) break;
  }
  return inputs;
}

}  // namespace ebnf2svg
