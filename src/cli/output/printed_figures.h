#pragma once

#include <string>

#include "cli/console.h"
#include "cli/settings.h"

namespace ebnf2svg {

/// `settings` for figures that go to standard output: coloured, if that is a terminal.
Settings for_printing(Settings settings, const Console& console);

/// For `diff`, `trace` and `parse`: true if their figures are printed. Throws if `--out -` asks for any but text.
bool prints_figures(const Settings& settings);

/// Text figures one after another, with a blank line between.
std::string joined_figures(const Output& output);

}  // namespace ebnf2svg
