#pragma once

#include <map>
#include <optional>
#include <vector>

#include "flow/condense/ladders.h"
#include "flow/figure_size.h"
#include "flow/node.h"
#include "grammar/uses.h"

namespace ebnf2svg {

using RuleList = std::vector<std::size_t>;

/// A rule's figure, with what it has taken in so far.
struct Draft {
  std::optional<Node> graph;  ///< Nothing if it has no figure.
  std::optional<FigureSize> size;
  std::map<std::size_t, std::size_t> users;  ///< With the boxes that each has for this rule.
  std::size_t uses = 0;                      ///< The sum of those.
  std::size_t whole_size = 0;                ///< Its boxes, with those of the rules that only it uses.
  LadderRole role;
  bool is_word = false;
  bool is_kept = false;
  bool is_telling = false;
};

/// A draft for each rule of a grammar, by its place, and which of them use which.
class Drafts {
 public:
  explicit Drafts(const Grammar& grammar) : places_(places_of(grammar)), drafts_(grammar.rules.size()) {}

  Draft& operator[](std::size_t rule) { return drafts_[rule]; }
  const Draft& operator[](std::size_t rule) const { return drafts_[rule]; }

  /// Keeps the users of all drafts up to date.
  void set_graph(std::size_t rule, std::optional<Node> graph, std::optional<FigureSize> size = std::nullopt);

  std::optional<std::size_t> callee_of(const Node& node) const;
  /// One for each box.
  RuleList callees_of(std::size_t rule) const;
  RuleList users_of(std::size_t rule) const;
  /// From `starts`, a cycle is entered at the rule that the others serve.
  RuleList callees_first(const RuleList& starts) const;

 private:
  RulePlaces places_;
  std::vector<Draft> drafts_;
};

}  // namespace ebnf2svg
