#pragma once

#include <set>
#include <string>
#include <unordered_set>

#include "grammar/grammar.h"

namespace ebnf2svg {

struct Dropped {
  std::size_t branches = 0;
  std::size_t rules = 0;
};

/// Drops the branches that need one of `names`, the rules of those names, and the rules that are left with no branch.
Dropped drop_branches(Grammar& grammar, const std::set<std::string>& names);

/// The rules that match nothing but the empty sequence, and that some other rule uses.
std::set<std::string> empty_rules(const Grammar& grammar);

/// Takes rules that match only the empty sequence out of the grammar and out of their users.
void drop_empty_rules(Grammar& grammar, const std::set<std::string>& names);

/// Takes a PEG's white space out from between its tokens. Returns how many rules that concerns.
std::size_t drop_spacing(Grammar& grammar);

/// The rules at which a reader might start: start rules, entries, those that no other uses, and those of comments.
std::set<std::string> root_rules(const Grammar& grammar);

/// The rules that `roots` lead to, and they themselves.
std::unordered_set<std::string> rules_reached(const Grammar& grammar, const std::set<std::string>& roots);

}  // namespace ebnf2svg
