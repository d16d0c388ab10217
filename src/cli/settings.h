#pragma once

#include <optional>
#include <string>
#include <vector>

#include "document/paper.h"
#include "layout/style.h"
#include "read/read.h"
#include "render/options.h"

namespace ebnf2svg {

enum class Command { Draw, Manual, Diff, Check, Trace, List };

enum class Status { Success = 0, Negative = 1, Error = 2 };

/// What the command line and the config file ask for. An empty optional leaves the choice to the grammar or command.
struct Settings {
  Command command = Command::Draw;
  std::vector<std::string> inputs;
  std::optional<std::string> out;
  std::vector<Format> formats;

  ReadOptions reading;
  bool keep_going = false;

  std::vector<std::string> rules;
  std::vector<std::string> excluded;
  std::vector<std::string> inlined;
  bool simplify = true;
  bool compact = false;

  std::optional<Hand> hand;
  std::optional<double> width;
  std::optional<double> height;
  double font_size = 14;
  std::optional<bool> title;
  RenderOptions render;
  std::optional<Theme> theme;
  std::string css_file;
  std::string token_font;
  std::string name_font;
  std::string link;
  Paper paper = Paper::A4;

  bool verify = false;
  bool prune = false;
  bool watch = false;
  bool json = false;
  bool quiet = false;
  bool verbose = false;
  unsigned jobs = 0;  ///< Zero for one on each core.

  std::string revision;
  std::optional<bool> ll1;
  std::vector<std::string> allowed;
  std::optional<std::string> sentence;
  std::vector<std::string> false_conditions;
};

}  // namespace ebnf2svg
