#pragma once

#include <vector>

#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// For each rule, whether it spells a word or a number, or is a part of one, and so is not drawn inside a phrase.
std::vector<bool> word_rules(const FlowGrammar& flows);

/// For each rule, whether it is another name for a word, or for a rule that has several such names. `type identifier`
/// says which identifiers may stand there.
std::vector<bool> telling_aliases(const FlowGrammar& flows, const std::vector<bool>& words);

}  // namespace ebnf2svg
