#include "cli/arguments/arguments.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <iterator>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "cli/arguments/help.h"
#include "cli/arguments/option_table.h"
#include "cli/arguments/plain_toml.h"
#include "grammar/spelling.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

std::vector<std::string> all_spellings(std::optional<Command> command) {
  std::vector<std::string> names{"--config", "--help", "--version"};
  for (const OptionSpec& option : option_specs()) {
    if (!command || option.applies_to(*command)) std::ranges::move(option.spellings(), std::back_inserter(names));
  }
  return names;
}

bool is_option(const std::string& name, std::optional<Command> command) {
  const std::vector<std::string> names = all_spellings(command);
  return std::ranges::find(names, name) != names.end();
}

std::string suggestion_for(const std::string& name, Command command) {
  const std::vector<std::string> names = all_spellings(command);
  return did_you_mean(name, {names.begin(), names.end()});
}

/// One config file serves every command: each takes the keys that it knows, and those of its own table first.
class SharedConfig : public CLI::ConfigTOML {
 public:
  explicit SharedConfig(const CommandSpec& command) : command_(command) {}

  std::vector<CLI::ConfigItem> from_config(std::istream& input) const override {
    std::istringstream plain(plain_toml(std::string(std::istreambuf_iterator<char>(input), {})));
    std::vector<CLI::ConfigItem> own;
    std::vector<CLI::ConfigItem> general;
    for (CLI::ConfigItem item : CLI::ConfigTOML::from_config(plain)) {
      if (item.name == "++" || item.name == "--") continue;
      std::ranges::replace(item.name, '_', '-');
      const std::string table = joined(std::exchange(item.parents, {}), ".");
      check_known(item.name, table);
      for (std::string& value : item.inputs) value = unmasked(value);
      if (item.name != "grammar" && !is_option("--" + item.name, command_.command)) continue;
      if (table.empty()) general.push_back(item);
      if (table == table_of(command_)) own.push_back(item);
    }
    own.insert(own.end(), general.begin(), general.end());
    return own;
  }

 private:
  static std::string_view table_of(const CommandSpec& command) { return command.name.empty() ? "draw" : command.name; }

  void check_known(const std::string& key, const std::string& table) const {
    if (!table.empty() && std::ranges::find(command_specs(), table, table_of) == command_specs().end()) {
      throw std::runtime_error(fmt::format("the config file has a table [{}], but there is no such command", table));
    }
    if (key != "grammar" && !is_option("--" + key, std::nullopt)) {
      throw std::runtime_error(fmt::format("the config file has a key '{}', but there is no such option{}", key,
                                           suggestion_for("--" + key, command_.command)));
    }
  }

  const CommandSpec& command_;
};

/// CLI11's validators return what is wrong.
std::string flaw_in_flag(const std::string& value) {
  const auto known = split("true false on off yes no 1 0 -1", ' ');
  return std::ranges::count(known, ascii_lowercase(value)) > 0 ? "" : "expected true or false, found '" + value + "'";
}

void add_option(CLI::App& app, const OptionSpec& option, Settings& settings) {
  const auto apply = [&option, &settings](const std::string& value) {
    try {
      option.apply(settings, value);
    } catch (const std::invalid_argument& error) {
      throw std::runtime_error(option.spellings().back() + ": " + error.what());
    }
  };
  const std::string names(option.names);
  if (option.value.empty()) {
    app.add_flag_function(names, [apply](std::int64_t count) { apply(count > 0 ? "true" : "false"); })
        ->take_last()
        ->check(flaw_in_flag);
  } else if (option.repeatable) {
    const auto apply_all = [apply](const CLI::results_t& values) {
      std::ranges::for_each(values, apply);
      return true;
    };
    app.add_option(names, CLI::callback_t(apply_all))->take_all();
  } else {
    app.add_option_function<std::string>(names, apply)->take_last();
  }
}

const CommandSpec& take_command(std::vector<std::string>& arguments) {
  const auto named =
      std::ranges::find(command_specs().subspan(1), arguments.empty() ? "" : arguments[0], &CommandSpec::name);
  if (named == command_specs().end()) return command_specs()[0];
  arguments.erase(arguments.begin());
  return *named;
}

void refuse_unknown_options(const std::vector<std::string>& unknown, const CommandSpec& command) {
  for (const std::string& argument : unknown) {
    if (argument == "--") continue;
    const std::string name = argument.substr(0, argument.find('='));
    const std::string_view what = command.name.empty() ? "drawing" : command.name;
    if (is_option(name, std::nullopt)) throw std::runtime_error(fmt::format("{} does not apply to {}", name, what));
    throw std::runtime_error(fmt::format("unknown option '{}'{}", name, suggestion_for(name, command.command)));
  }
}

}  // namespace

std::variant<Settings, std::string> parse_arguments(std::vector<std::string> arguments) {
  const CommandSpec& command = take_command(arguments);
  Settings settings;
  settings.command = command.command;
  CLI::App app;
  app.allow_extras();
  app.set_version_flag("--version", "");
  app.set_config("--config");
  app.config_formatter(std::make_shared<SharedConfig>(command));
  app.add_option("grammar", settings.inputs);
  for (const OptionSpec& option : option_specs()) {
    if (option.applies_to(command.command)) add_option(app, option, settings);
  }
  try {
    std::ranges::reverse(arguments);
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    return help_text(command);
  } catch (const CLI::CallForVersion&) {
    return "ebnf2svg " EBNF2SVG_VERSION "\n";
  }
  refuse_unknown_options(app.remaining(), command);
  if (settings.inputs.empty()) {
    throw std::runtime_error(fmt::format("no grammar is named; try '{}', or --help", split(command.examples, '\n')[0]));
  }
  return settings;
}

}  // namespace ebnf2svg
