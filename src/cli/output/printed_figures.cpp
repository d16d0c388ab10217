#include "cli/output/printed_figures.h"

#include <stdexcept>

#include "grammar/text.h"

namespace ebnf2svg {

Settings for_printing(Settings settings, const Console& console) {
  settings.characters.is_coloured = console.output_is_coloured();
  return settings;
}

bool prints_figures(const Settings& settings) {
  const bool can_print = settings.draws_only_text() && !settings.json;
  if (settings.out == "-" && !can_print)
    throw std::runtime_error(
        "--out names the folder for the figures; it can be standard output only with --format txt, and without --json");
  return can_print && settings.out.value_or("-") == "-";
}

std::string joined_figures(const Output& output) {
  std::vector<std::string> figures;
  for (const OutputFile& file : output.files) figures.push_back(file.bytes);
  return joined(figures, "\n");
}

}  // namespace ebnf2svg
