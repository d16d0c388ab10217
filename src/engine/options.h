#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/compare/effects.h"
#include "document/manual/paper.h"
#include "layout/style.h"
#include "read/read.h"
#include "render/options.h"

namespace ebnf2svg {

/// How a grammar is read and drawn. An empty optional leaves the choice to the grammar or the command.
struct Options {
  ReadOptions reading;
  bool keep_going = false;  ///< Go on with the rules that are free of errors.

  // Names, globs, or lists of them with commas.
  std::vector<std::string> rules;
  std::vector<std::string> excluded;
  std::vector<std::string> inlined;
  std::vector<std::string> hidden;
  std::vector<std::string> kept;

  /// A generator's grammar as the generator sees it.
  bool verbatim = false;
  std::map<std::string, std::string> spellings;
  std::map<std::string, std::string> new_names;

  bool simplify = true;
  bool compact = false;
  bool condense = false;

  // Lengths are in px.
  std::optional<StyleName> style;
  std::optional<double> width;
  std::optional<double> height;
  double font_size = 14;
  std::optional<bool> title;
  std::string token_font;
  std::string name_font;

  std::vector<Format> formats;  ///< SVG if there is none.
  std::optional<Theme> theme;
  bool transparent = false;
  TextMode text = TextMode::Live;
  double dpi = RenderOptions().dpi;
  TextOptions characters;
  std::optional<Input> style_sheet;
  std::string link;  ///< For category boxes; `{rule}` is the stem and `{name}` the name.
};

struct ManualOptions {
  std::string file_name;  ///< Its extension gives the kind of document.
  std::string heading;    ///< Its title, if not the usual one.
  Paper paper = Paper::A4;
};

struct CheckOptions {
  std::optional<bool> ll1;
  std::vector<std::string> allowed;  ///< The ids of findings to leave out.
};

struct TraceOptions {
  std::string start;  ///< A name, or a call such as `E(0)`; empty for the grammar's start rule.
  std::vector<std::string> false_conditions;
  bool draws_routes = false;
};

struct ParseOptions {
  std::string start;  ///< As for a trace.
  bool draws_routes = false;
};

struct DiffOptions {
  bool writes_review = false;
  bool writes_report = false;  ///< For a terminal.
  bool colours_report = false;
  EffectLimits limits;
};

}  // namespace ebnf2svg
