#include "cli/arguments/arguments.h"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <filesystem>
#include <set>

#include "cli/arguments/config_options.h"
#include "cli/arguments/help.h"
#include "cli/arguments/values.h"
#include "cli/system/files.h"
#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// CLI11's validators return what is wrong.
std::string flaw_in_flag(const std::string& value) {
  try {
    parse_flag(value);
    return "";
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
}

void add_option(CLI::App& app, const OptionSpec& option, Settings& settings, std::set<const OptionSpec*>& given) {
  const auto apply = [&option, &settings, &given](const std::string& value) {
    try {
      given.insert(&option);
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
    return;
  }
  const auto apply_all = [apply](const CLI::results_t& values) {
    std::ranges::for_each(values, apply);
    return true;
  };
  app.add_option(names, CLI::callback_t(apply_all))
      ->multi_option_policy(option.repeatable ? CLI::MultiOptionPolicy::TakeAll : CLI::MultiOptionPolicy::TakeLast);
}

/// `help`, `version` and `draw` are what people try. A grammar of such a name comes first, as it always has.
bool take_word(std::vector<std::string>& arguments, std::string_view word) {
  std::error_code absent;
  if (arguments.empty() || arguments[0] != word || std::filesystem::is_regular_file(word, absent)) return false;
  arguments.erase(arguments.begin());
  return true;
}

const CommandSpec& take_command(std::vector<std::string>& arguments) {
  if (take_word(arguments, "version")) arguments.insert(arguments.begin(), "--version");
  if (take_word(arguments, "help")) arguments.emplace_back("--help");
  if (take_word(arguments, "draw")) return command_specs()[0];
  const auto others = command_specs().subspan(1);
  const auto named = std::ranges::find(others, arguments.empty() ? "" : arguments[0], &CommandSpec::name);
  if (named == others.end()) return command_specs()[0];
  arguments.erase(arguments.begin());
  return *named;
}

/// CLI11 takes the next word for a missing value, even after `--link=` and even if that word is an option.
std::vector<std::string> with_values_checked(const std::vector<std::string>& arguments, Command command) {
  const auto takes_value = [&](const std::string& name) {
    const OptionSpec* option = option_spelt(name, command);
    return name == "--config" || (option != nullptr && !option->value.empty());
  };
  std::vector<std::string> checked;
  auto word = arguments.begin();
  for (; word != arguments.end() && *word != "--"; ++word) {
    if (const std::string name = word->substr(0, word->size() - 1);
        word->starts_with("--") && word->ends_with('=') && takes_value(name)) {
      checked.insert(checked.end(), {name, ""});
      continue;
    }
    checked.push_back(*word);
    if (!takes_value(*word) || word + 1 == arguments.end()) continue;
    const std::string& value = *++word;
    const std::string name = checked.back();
    if (value.starts_with("--") && option_spelt(value.substr(0, value.find('=')), command) != nullptr)
      throw std::runtime_error(fmt::format("{} needs a value, but is followed by the option {}", name, value));
    checked.push_back(value);
    const bool takes_several = name != "--config" && option_spelt(name, command)->value.ends_with("...");
    while (takes_several && word + 1 != arguments.end() && !word[1].starts_with('-'))
      checked.insert(checked.end(), {name, *++word});
  }
  checked.insert(checked.end(), word, arguments.end());
  return checked;
}

/// The operands among the arguments that CLI11 left. As an option of its own, it would take an operand [x] apart.
std::vector<std::string> operands_among(const std::vector<std::string>& left, const CommandSpec& command) {
  std::vector<std::string> operands;
  bool options_ended = false;
  for (const std::string& argument : left) {
    if (argument == "--" && !std::exchange(options_ended, true)) continue;
    if (options_ended || argument.size() < 2 || argument[0] != '-' || is_digit(argument[1])) {
      operands.push_back(argument);
      continue;
    }
    const std::string name = argument.substr(0, argument.find('='));
    const std::string_view what = command.name.empty() ? "drawing" : command.name;
    if (option_spelt(name, std::nullopt) != nullptr)
      throw std::runtime_error(fmt::format("{} does not apply to {}", name, what));
    throw std::runtime_error(fmt::format("unknown option '{}'{}", name, option_suggestion(name, command.command)));
  }
  return operands;
}

}  // namespace

Arguments parse_arguments(std::vector<std::string> arguments) {
  const CommandSpec& command = take_command(arguments);
  Arguments parsed;
  Settings& settings = parsed.settings;
  settings.command = command.command;

  std::set<const OptionSpec*> given;

  CLI::App app;
  app.allow_extras();
  app.set_version_flag("--version", "");
  app.add_option("--config", settings.config_file)->take_last();
  for (const OptionSpec& option : option_specs()) {
    if (option.applies_to(command.command)) add_option(app, option, settings, given);
  }
  try {
    arguments = with_values_checked(arguments, command.command);
    std::ranges::reverse(arguments);
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    return {.answer = help_text(command)};
  } catch (const CLI::CallForVersion&) {
    return {.answer = "ebnf2svg " EBNF2SVG_VERSION "\n"};
  }
  settings.inputs = operands_among(app.remaining(), command);

  if (!settings.config_file.empty()) {
    ConfigFile config = parse_config(settings.config_file, read_file(settings.config_file, limits::input_bytes));
    apply_config(config, command, given, settings);
    parsed.sources = std::move(config.sources);
    parsed.diagnostics = std::move(config.diagnostics);
  }
  if (settings.inputs.empty() && !has_errors(parsed.diagnostics) && command.command != Command::Place)
    throw std::runtime_error(fmt::format("no {} is named; try '{}', or --help",
                                         command.command == Command::Embed ? "page" : "grammar",
                                         split(command.examples, '\n')[0]));
  return parsed;
}

}  // namespace ebnf2svg
