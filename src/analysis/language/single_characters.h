#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// The rule that a category box or the box of a token class stands for.
const Rule* rule_in(const Node& node, const FlowGrammar& flows);

/// Finds the parts of a grammar that are only sets of characters.
class SingleCharacters {
 public:
  explicit SingleCharacters(const FlowGrammar& flows);

  /// What `node` matches, if that is always one known character.
  std::optional<Ranges> characters_in(const Node& node, int depth = 0);

 private:
  /// The sentences of `node` that are one character, if those are known.
  std::optional<Ranges> lone_characters_in(const Node& node, int depth);

  const FlowGrammar& flows_;
  bool is_peg_;
  std::set<std::string> with_synonyms_;
  std::map<const Rule*, std::optional<Ranges>> by_rule_;
  std::map<std::pair<const Rule*, int>, std::optional<Ranges>> lone_by_rule_and_depth_;
};

}  // namespace ebnf2svg
