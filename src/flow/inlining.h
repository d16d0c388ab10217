#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "flow/node.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

/// Draws chosen rules inside their users.
class Inliner {
 public:
  Inliner() = default;
  /// `graph_of` gives a rule's own graph. Throws LocatedError as soon as an expansion passes a limit.
  Inliner(const std::vector<const Rule*>& chosen, const std::function<Node(const Rule&)>& graph_of);

  /// The expanded graph of a chosen rule; nothing for any other.
  const Node* expansion_of(const std::string& name) const;
  /// `graph`, which belongs to `rule`, with the box of each chosen rule replaced by its expansion.
  Node expand(const Node& graph, const Rule& rule) const;
  /// True if a box for `name` is left inside its own expansion, so that it still needs a figure.
  bool is_recursive(const std::string& name) const { return recursive_.contains(name); }

 private:
  std::unordered_map<std::string, Node> expansions_;
  std::unordered_set<std::string> recursive_;
};

}  // namespace ebnf2svg
