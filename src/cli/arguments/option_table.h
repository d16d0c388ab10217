#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "cli/settings.h"

/// The commands and options, as data: the parser, the help, the man page and the completions all come from here.
namespace ebnf2svg {

struct CommandSpec {
  Command command;
  std::string_view name;  ///< Empty for drawing, which needs none.
  std::string_view operands;
  std::string_view summary;
  std::string_view examples;

  /// Its table in a config file.
  std::string_view word() const { return name.empty() ? "draw" : name; }
};

std::span<const CommandSpec> command_specs();

struct OptionSpec {
  std::string_view names;  ///< In CLI11's form: "-o,--out", or "--title,!--no-title".
  std::string_view value;  ///< A placeholder, or choices between bars; empty for a flag.
  std::string_view help;
  std::string_view group;
  std::vector<Command> commands;
  /// Called for each value; a flag's is "true" or "false". Throws std::invalid_argument.
  void (*apply)(Settings& settings, const std::string& value);
  bool repeatable = false;

  bool applies_to(Command command) const;
  /// Each name as it is typed.
  std::vector<std::string> spellings() const;
};

const std::vector<OptionSpec>& option_specs();

/// The option that is typed as `name`, for one command or for any.
const OptionSpec* option_spelt(const std::string& name, std::optional<Command> command);
/// "; did you mean '--x'?" for an unknown `name`, or else a pointer to `--help`.
std::string option_suggestion(const std::string& name, Command command);

}  // namespace ebnf2svg
