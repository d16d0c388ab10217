#pragma once

#include <set>

#include "analysis/compare/versions.h"

namespace ebnf2svg {

/// Where the order of branches counts, automata prove nothing. These are the old rules whose graphs are the same as
/// their partners' once helpers are drawn in, as are those of all the rules that they use.
std::set<const Rule*> same_in_order(const VersionPair& versions, const Renames& renames, Order order);

}  // namespace ebnf2svg
