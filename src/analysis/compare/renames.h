#pragma once

#include <map>
#include <string>

#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// From old names to new.
using Renames = std::map<std::string, std::string>;

/// Pairs rules that only the old grammar has with rules that only the new one has, where their bodies are the same or
/// nearly so.
Renames find_renames(const FlowGrammar& old_flows, const FlowGrammar& new_flows);

/// From new names to old.
Renames inverse_of(const Renames& renames);

/// `graph` with its boxes under their new names.
Node renamed(const Node& graph, const Renames& renames);

}  // namespace ebnf2svg
