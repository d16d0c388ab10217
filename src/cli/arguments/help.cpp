#include "cli/arguments/help.h"

#include <fmt/core.h>

#include <utility>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t name_column_width = 28;

std::string help_entry(const std::string& name, std::string_view meaning) {
  if (name.size() < name_column_width) return fmt::format("  {:{}}{}\n", name, name_column_width, meaning);
  return fmt::format("  {}\n  {:{}}{}\n", name, "", name_column_width, meaning);
}

}  // namespace

std::string usage_line(const CommandSpec& command) {
  return fmt::format("ebnf2svg {}{}{} [OPTIONS]", command.name, command.name.empty() ? "" : " ", command.operands);
}

std::string help_text(const CommandSpec& command) {
  std::string text = fmt::format("{}\n\nUsage: {}\nA grammar named - is standard input.\n\nExamples:\n",
                                 command.summary, usage_line(command));
  for (const std::string_view example : split(command.examples, '\n')) text += fmt::format("  {}\n", example);
  if (command.name.empty()) {
    text += "\nOther commands, each with its own --help:\n";
    for (const CommandSpec& other : command_specs().subspan(1))
      text += help_entry(std::string(other.name), other.summary);
  }
  std::string_view group;
  for (const OptionSpec& option : option_specs()) {
    if (!option.applies_to(command.command)) continue;
    if (std::exchange(group, option.group) != option.group) text += fmt::format("\n{}:\n", group);
    text += help_entry(joined(option.spellings(), ", ") + (option.value.empty() ? "" : " ") + std::string(option.value),
                       option.help);
  }
  return text + help_entry("--config FILE", "Read options from this TOML file") +
         help_entry("-h, --help, --version", "Print this, or the version") +
         "\nExit status: 0 for success, 1 for a negative answer, 2 for an error.\n";
}

}  // namespace ebnf2svg
