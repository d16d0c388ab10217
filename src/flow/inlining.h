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
  using GraphOf = std::function<Node(const Rule&)>;
  using Tidy = std::function<Node(const Node& expansion, const Rule&)>;

  Inliner() = default;
  /// `graph_of` gives a rule's own graph, and `tidy` may simplify each expansion. A cycle is entered at its first rule.
  /// Throws LocatedError as soon as an expansion passes a limit.
  Inliner(const std::vector<const Rule*>& chosen, const GraphOf& graph_of, const Tidy& tidy = nullptr);

  /// The expanded graph of a chosen rule; nothing for any other.
  const Node* expansion_of(const std::string& name) const;
  /// `graph`, which belongs to `rule`, with the box of each chosen rule replaced by its expansion.
  Node expand(const Node& graph, const Rule& rule) const;
  /// True if a box for `name` is left inside some expansion, so that it still needs a figure.
  bool is_recursive(const std::string& name) const { return recursive_.contains(name); }

 private:
  std::unordered_map<std::string, Node> expansions_;
  std::unordered_set<std::string> recursive_;
};

/// `graph`, which belongs to `rule`, with each category box for which there is a `replacement` replaced.
/// Throws LocatedError past a limit.
Node with_calls_replaced(const Node& graph, const Rule& rule,
                         const std::function<const Node*(const std::string&)>& replacement);

}  // namespace ebnf2svg
