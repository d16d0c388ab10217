#pragma once

#include <span>

#include "engine/job.h"
#include "engine/load.h"

namespace ebnf2svg {

/// Applies `--condense`. Versions that are compared get the same figures: a rule is absorbed only if it is in each that
/// has it.
void condense(std::span<LoadedGrammar* const> versions, Job& job);

}  // namespace ebnf2svg
