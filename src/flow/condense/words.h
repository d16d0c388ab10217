#pragma once

#include <vector>

#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// For each rule, whether it spells a word or a number, or is a part of one, and so is not drawn inside a phrase.
std::vector<bool> word_rules(const FlowGrammar& flows);

}  // namespace ebnf2svg
