#pragma once

#include "read/ebnf/attempt.h"

namespace ebnf2svg {

/// Reads the text in each plausible way, and keeps the reading that explains it best. Where another comes so close that
/// one rule could tip the balance, and would change a rule, there is a warning in `close_calls`.
Attempt best_reading(const ReadingTask& task, std::span<const LineHead> heads, std::optional<Notation> notation,
                     const Assumptions& assumptions, Diagnostics& close_calls);

}  // namespace ebnf2svg
