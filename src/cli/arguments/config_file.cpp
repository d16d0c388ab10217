#include "cli/arguments/config_file.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/decode/decode.h"

namespace ebnf2svg {
namespace {

/// Each costs another parse, so a file that is nothing like TOML must not go on for long.
constexpr int most_ini_lines = 200;

Span span_at(toml::source_position position, const Source& source) {
  if (position.line == 0 || position.line > source.line_number(source.text().size())) {
    const auto end = static_cast<std::uint32_t>(source.text().size());
    return {0, end, end};
  }
  const std::string_view line = source.line(position.line);
  std::size_t offset = 0;
  for (std::size_t column = 1; column < position.column && offset < line.size(); ++column) next_character(line, offset);
  const auto at = static_cast<std::uint32_t>(static_cast<std::size_t>(line.data() - source.text().data()) + offset);
  return {0, at, at};
}

/// The TOML for `; comment`, a flag without a value, or a value without quotes.
std::optional<std::string> toml_for_ini_line(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with(';')) return "#" + std::string(line.substr(1));
  line = trimmed(line.substr(0, line.find('#')));
  const std::string_view key = trimmed(line.substr(0, line.find('=')));
  if (key.empty() || !std::ranges::all_of(key, [](char c) { return is_alnum(c) || is_one_of(c, "-_."); }))
    return std::nullopt;
  if (key == line) return fmt::format("{} = true", key);
  std::string_view value = trimmed(line.substr(line.find('=') + 1));
  const bool is_list = value.starts_with('[') && value.ends_with(']');
  if (is_list) value = value.substr(1, value.size() - 2);
  if (value.empty() || value.starts_with('[') || value.find_first_of("\"'{") != std::string_view::npos)
    return std::nullopt;
  std::vector<std::string> items;
  for (const std::string_view item : contains(value, ",") ? split(value, ',') : words_of(value))
    items.push_back(fmt::format("'{}'", trimmed(item)));
  return fmt::format("{} = {}", key, items.size() == 1 ? items[0] : "[" + joined(items, ", ") + "]");
}

/// toml++ limits brackets, but follows the parts of `a.b.c` by recursion.
void refuse_deep_keys(const Source& source) {
  int dots = 0;
  char quote = 0;
  for (std::uint32_t at = 0; at < source.text().size(); ++at) {
    const char c = source.text()[at];
    if (c == '\n') dots = 0;
    if (c == '\n' || (c == quote && c != '#')) {
      quote = 0;
    } else if (quote == '"' && c == '\\') {
      ++at;
    } else if (quote == 0 && is_one_of(c, "\"'#")) {
      quote = c;
    } else if (quote == 0 && c == '.' && ++dots > limits::nesting) {
      throw LocatedError({0, at, at}, "this key nests deeper than the limit of 200 levels");
    }
  }
}

toml::table parse_toml(const Source& source, Diagnostics& diagnostics) {
  refuse_deep_keys(source);
  std::vector<std::string> lines;
  for (const std::string_view line : split(source.text(), '\n')) lines.emplace_back(line);
  for (int ini_lines = 0;; ++ini_lines) {
    try {
      return toml::parse(joined(lines, "\n"));
    } catch (const toml::parse_error& error) {
      const toml::source_position position = error.source().begin;
      const std::size_t index = position.line - 1;
      const bool may_be_ini =
          index < lines.size() && ini_lines < most_ini_lines && !contains(error.description(), "redefine");
      const auto mended = may_be_ini ? toml_for_ini_line(lines[index]) : std::nullopt;
      if (!mended)
        throw LocatedError(span_at(position, source),
                           "this is not TOML: " + with_all_replaced(error.description(), "Error while", "while"));
      diagnostics.push_back(
          warning_at(span_at({position.line, 1}, source), "this line is not TOML, and is read as: " + *mended));
      lines[index] = *mended;
    }
  }
}

std::string text_of(const toml::node& value, const Source& source) {
  if (const auto* text = value.as_string()) return text->get();
  if (const auto* flag = value.as_boolean()) return flag->get() ? "true" : "false";
  if (const auto* integer = value.as_integer()) return std::to_string(integer->get());
  if (const auto* number = value.as_floating_point()) return fmt::format("{}", number->get());
  throw LocatedError(span_at(value.source().begin, source), "expected a string, a number, true or false");
}

/// `NAME=TEXT` for each key, or else the keys that are true.
std::vector<std::string> values_in_table(const toml::table& table, bool keys_only, const Source& source) {
  std::vector<std::string> values;
  for (const auto& [key, value] : table) {
    if (keys_only && !value.is_boolean())
      throw LocatedError(span_at(value.source().begin, source), "expected true or false");
    if (!keys_only || value.value_or(false))
      values.push_back(std::string(key.str()) + (keys_only ? "" : "=" + text_of(value, source)));
  }
  return values;
}

void add_entries(const toml::table& table, const std::string& table_name, ConfigFile& config) {
  const Source& source = config.sources[0];
  for (const auto& [key, value] : table) {
    const toml::table* inner = value.as_table();
    if (inner != nullptr && key != "spell" && key != "rename" && key != "hide") {
      add_entries(*inner, table_name + (table_name.empty() ? "" : ".") + std::string(key.str()), config);
      continue;
    }
    ConfigEntry entry{.table = table_name, .key = std::string(key.str()), .span = span_at(key.source().begin, source)};
    if (inner != nullptr) {
      entry.values = values_in_table(*inner, key == "hide", source);
    } else if (const toml::array* array = value.as_array()) {
      for (const toml::node& item : *array) entry.values.push_back(text_of(item, source));
    } else {
      entry.values.push_back(text_of(value, source));
    }
    if (std::ranges::any_of(entry.values, [](const std::string& text) { return text.find('\0') != std::string::npos; }))
      throw LocatedError(entry.span, "a value cannot hold the character U+0000");
    config.entries.push_back(std::move(entry));
  }
}

}  // namespace

ConfigFile parse_config(const std::string& name, std::string_view bytes) {
  Decoded decoded = decode(bytes);
  ConfigFile config{.sources = {Source(name, std::move(decoded.text))}};
  try {
    if (!decoded.problem.empty()) throw LocatedError({}, "expected a config file in TOML, saved as UTF-8");
    if (decoded.encoding_is_guessed)
      config.diagnostics.push_back(warning_at({}, "the file is not UTF-8, and is read as " + decoded.encoding));
    add_entries(parse_toml(config.sources[0], config.diagnostics), "", config);
  } catch (const LocatedError& error) {
    config.diagnostics.push_back(error.diagnostic());
    config.entries.clear();
  }
  std::sort(config.entries.begin(), config.entries.end(),
            [](const ConfigEntry& a, const ConfigEntry& b) { return a.span < b.span; });
  return config;
}

}  // namespace ebnf2svg
