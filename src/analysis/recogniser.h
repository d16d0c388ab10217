#pragma once

#include <span>

#include "analysis/railway.h"
#include "analysis/trace.h"

namespace ebnf2svg {

/// Runs `sentence` along `line`, and records the route in the railway. `depth` counts the exceptions around it.
Trace recognise(Railway& railway, const Line& line, std::span<const SentenceToken> sentence,
                const TraceRequest& request, int depth = 0);

}  // namespace ebnf2svg
