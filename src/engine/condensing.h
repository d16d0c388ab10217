#pragma once

#include <string>
#include <vector>

#include "engine/job.h"
#include "engine/load.h"

namespace ebnf2svg {

/// For `--condense`: the rules of `loaded` that are to be drawn inside others, callers first. `all_rules` are those of
/// every version, in which the options' names are looked for.
std::vector<std::string> absorbed_rules(const LoadedGrammar& loaded, const std::vector<const Rule*>& all_rules,
                                        Job& job);

}  // namespace ebnf2svg
