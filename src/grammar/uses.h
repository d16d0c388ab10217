#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "grammar/dependencies.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

/// Each rule's place in the grammar's list, by its name. The names are the grammar's own strings.
using RulePlaces = std::unordered_map<std::string_view, std::size_t>;

inline std::size_t index_in(const Grammar& grammar, const Rule& rule) {
  return static_cast<std::size_t>(&rule - grammar.rules.data());
}

RulePlaces places_of(const Grammar& grammar);

/// The place of the rule that `expression` names, if it does.
std::optional<std::size_t> callee_in(const RulePlaces& places, const Expression& expression);

/// For each rule, the rules that its text names, each once.
Edges rule_uses(const Grammar& grammar);

/// True if no other rule names `rule`. `users` is the reverse of `rule_uses`.
bool has_no_other_user(const Edges& users, std::size_t rule);

/// The rules that `@start` names. Without that pragma it is the first rule, unless the grammar is written bottom up:
/// then it is the unused rule that leads to most others.
std::vector<std::size_t> start_rules(const Grammar& grammar, const Edges& uses);

/// The names that the grammar uses and does not define. They are the grammar's own strings.
std::unordered_set<std::string_view> names_without_rules(const Grammar& grammar);

/// Every name that the grammar defines or uses.
std::set<std::string> all_names(const Grammar& grammar);

/// The rules whose language is the grammar's. They are the start rules, unless those are only a guess and lead to a
/// small part of it: a specification may begin with the grammar of its own notation.
std::vector<std::size_t> main_rules(const Grammar& grammar, const Edges& uses);

}  // namespace ebnf2svg
