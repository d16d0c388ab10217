#pragma once

#include <string>
#include <vector>

#include "grammar/diagnostic.h"

namespace ebnf2svg {

/// A key of a config file, with its values as the command line would spell them.
struct ConfigEntry {
  std::string table;  ///< Empty at the top.
  std::string key;
  std::vector<std::string> values;
  Span span;
};

struct ConfigFile {
  Sources sources;
  Diagnostics diagnostics;
  std::vector<ConfigEntry> entries;  ///< In the file's order.
};

/// Reads TOML. The INI habits that earlier releases allowed are still read, with a warning that gives the TOML.
ConfigFile parse_config(const std::string& name, std::string_view bytes);

}  // namespace ebnf2svg
