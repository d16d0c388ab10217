#pragma once

#include "analysis/dependencies.h"
#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// A rule's place in its grammar's list.
inline std::size_t index_in(const Grammar& grammar, const Rule& rule) {
  return static_cast<std::size_t>(&rule - grammar.rules.data());
}

/// For each rule, the rules that its text names, each once.
Edges rule_uses(const FlowGrammar& flows);

/// The rules that `@start` names. Without that pragma it is the first rule, unless the grammar is written bottom up:
/// then it is the unused rule that leads to most others.
std::vector<std::size_t> start_rules(const FlowGrammar& flows, const Edges& uses);

}  // namespace ebnf2svg
