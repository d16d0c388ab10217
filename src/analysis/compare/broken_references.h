#pragma once

#include <set>
#include <string>
#include <vector>

#include "analysis/compare/renames.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

/// Finds the names without a rule that are plainly mistakes, and no tokens, and makes them match nothing. Only one
/// version has each so, and the other shows it to be a typo, or a use that was left behind when its rule was renamed.
std::set<std::string> cut_broken_references(Grammar& old_grammar, Grammar& new_grammar, const Renames& renames);

/// The names that the new version uses with no rule, and that had one before or are new.
std::vector<std::string> newly_undefined(const Grammar& old_grammar, const Grammar& new_grammar);

}  // namespace ebnf2svg
