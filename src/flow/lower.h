#pragma once

#include <set>
#include <string>
#include <unordered_map>

#include "flow/node.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

/// What a name in a rule's body stands for.
enum class NameRole { Category, TokenClass, Condition };

struct NameRoles {
  std::unordered_map<std::string, NameRole> by_name;  ///< The names that have a rule or stand in a pragma.
  std::set<std::string> can_be_empty;  ///< Sought only in a grammar that excludes the empty sequence somewhere.
};

NameRoles name_roles(const Grammar& grammar);

/// The flow graph of `rule` as written. Throws LocatedError past the limit on boxes.
Node lower(const Rule& rule, const NameRoles& roles);

struct GraphSize {
  std::size_t boxes = 0;
  std::size_t forks = 0;
  int depth = 0;
};

/// Throws LocatedError, at `rule`, if a graph of this size is past the limits on boxes or nesting.
void enforce_limits(GraphSize size, const Rule& rule);

}  // namespace ebnf2svg
