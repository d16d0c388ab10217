#pragma once

// r = "(" { a | b } ")" .  s = a | b .   →   r = "(" { a | b | s } ")" .
//
// The language stays the same. Where a recursive rule has been inlined, no unfolding of it in the other version would
// ever end; but its name can be matched with this one.
#include <string>
#include <utility>

#include "flow/flow_grammar.h"

namespace ebnf2svg {

class Folder {
 public:
  explicit Folder(const FlowGrammar& flows);

  Node folded(const Node& node, bool is_whole = true) const;

 private:
  /// The bodies of the recursive rules, by the hash of their first parts.
  std::unordered_multimap<std::size_t, std::pair<Node, std::string>> bodies_;
};

}  // namespace ebnf2svg
