#include "cli/arguments/config_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/arguments/values.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

bool is_general(const ConfigEntry& entry) {
  return entry.table.empty() || ascii_lowercase(entry.table) == "default";
}

std::string option_name(const ConfigEntry& entry) {
  return "--" + with_all_replaced(entry.key, "_", "-");
}

void check_known(const ConfigEntry& entry, Command command) {
  if (!is_general(entry) &&
      std::ranges::find(command_specs(), entry.table, &CommandSpec::word) == command_specs().end())
    throw std::invalid_argument(
        fmt::format("the config file has a table [{}], but there is no such command", entry.table));
  if (entry.key != "grammar" && option_spelt(option_name(entry), std::nullopt) == nullptr) {
    throw std::invalid_argument(fmt::format("the config file has a key '{}', but there is no such option{}", entry.key,
                                            option_suggestion(option_name(entry), command)));
  }
}

void apply_entry(const ConfigEntry& entry, const OptionSpec& option, Settings& settings) {
  const std::span<const std::string> values = entry.values;
  for (const std::string& value : option.repeatable || values.empty() ? values : values.last(1)) {
    const bool negated = entry.key.starts_with("no-") || entry.key.starts_with("no_");
    try {
      option.apply(settings, !option.value.empty() ? value : (parse_flag(value) != negated ? "true" : "false"));
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(entry.key + ": " + error.what());
    }
  }
}

}  // namespace

void apply_config(ConfigFile& config, const CommandSpec& command, std::set<const OptionSpec*> given,
                  Settings& settings) {
  std::stable_partition(config.entries.begin(), config.entries.end(),
                        [](const ConfigEntry& entry) { return !is_general(entry); });
  for (const ConfigEntry& entry : config.entries) {
    try {
      check_known(entry, command.command);
      if (!is_general(entry) && entry.table != command.word()) continue;
      if (entry.key == "grammar" && settings.inputs.empty() && command.command != Command::Embed)
        settings.inputs = entry.values;
      const OptionSpec* option = option_spelt(option_name(entry), command.command);
      if (option == nullptr) continue;
      const bool is_first = given.insert(option).second;
      if (entry.key == "spell" || entry.key == "rename") {
        // A table of names is added to, name by name.
        auto& table = entry.key == "spell" ? settings.spellings : settings.new_names;
        auto earlier = std::exchange(table, {});
        apply_entry(entry, *option, settings);
        earlier.merge(table);
        table = std::move(earlier);
      } else if (is_first) {
        apply_entry(entry, *option, settings);
      }
    } catch (const std::invalid_argument& error) {
      config.diagnostics.push_back(error_at(entry.span, error.what()));
    }
  }
  sort_by_place(config.diagnostics);
}

}  // namespace ebnf2svg
