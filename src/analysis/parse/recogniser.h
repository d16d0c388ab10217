#pragma once

#include <span>

#include "analysis/parse/rule_networks.h"
#include "analysis/parse/trace.h"

namespace ebnf2svg {

/// Runs `sentence` through `part`, and records the route in `networks`. `depth` counts the exceptions around it.
Trace recognise(RuleNetworks& networks, const RuleNetwork& part, std::span<const SentenceToken> sentence,
                const TraceRequest& request, int depth = 0);

}  // namespace ebnf2svg
