#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// Which tokens pass which boxes, given a grammar's token classes and synonyms.
class Lexicon {
 public:
  explicit Lexicon(const FlowGrammar& flows);

  /// A test box, or the box of a name that has no rule.
  bool is_leaf(const Node& node) const;
  /// `eof` and `nonl` are conditions even where no pragma says so.
  static bool is_condition(const Node& leaf);

  /// The leaf itself, each member that its rule lists if it is a class, and the synonyms of those.
  const std::vector<Node>& equivalents(const Node& leaf);
  bool matches(const Node& leaf, const std::string& token);

 private:
  const FlowGrammar& flows_;
  std::unordered_multimap<std::string, const std::vector<std::string>*> synonyms_;
  std::unordered_map<Node, std::vector<Node>, NodeHash> equivalents_;
};

}  // namespace ebnf2svg
