#pragma once

#include "cli/console.h"
#include "cli/settings.h"

/// One file for each. The caller reports what they throw.
namespace ebnf2svg {

Status draw_command(const Settings& settings, Console& console);
Status manual_command(const Settings& settings, Console& console);
Status diff_command(const Settings& settings, Console& console);
Status check_command(const Settings& settings, Console& console);
Status trace_command(const Settings& settings, Console& console);
Status parse_command(const Settings& settings, Console& console);
Status convert_command(const Settings& settings, Console& console);
Status embed_command(const Settings& settings, Console& console);
Status place_command(const Settings& settings, Console& console);
Status list_command(const Settings& settings, Console& console);

}  // namespace ebnf2svg
