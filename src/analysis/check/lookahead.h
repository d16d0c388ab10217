#pragma once

#include <functional>
#include <map>
#include <set>
#include <unordered_map>

#include "analysis/alphabet.h"
#include "analysis/check/token_set.h"
#include "analysis/lexicon.h"
#include "grammar/uses.h"

namespace ebnf2svg {

/// How a region can start. What lies behind a condition is possible, but not sure.
struct Start {
  TokenSet possible;
  TokenSet sure;
  bool can_pass = false;  ///< Without consuming a token.
  bool surely_passes = false;

  bool operator==(const Start&) const = default;
  /// Every route is closed by a side condition, or recurses without end.
  bool is_closed() const { return possible.empty() && !can_pass; }
};

/// The tokens on which a region may be entered, if `follow` comes after it.
TokenSet predicted(const Start& start, const TokenSet& follow);

/// A rule with a value for its parameter.
struct Instance {
  std::size_t rule = 0;
  std::int64_t argument = 0;
  Start start;
  TokenSet follow;
};

/// One way out of a branch point.
struct Way {
  const Node* node;  ///< Nothing for the way out of a loop.
  Start start;
};

struct Branch {
  const Node& region;
  std::vector<Way> ways;
  const TokenSet& follow;
  bool is_reached;
};

/// The tokens that can start and follow each part of a grammar, with all arguments substituted.
class Lookahead {
 public:
  /// `graphs` has one graph for each rule, and must outlive this.
  Lookahead(const FlowGrammar& flows, const std::vector<FlowGraph>& graphs);

  const std::vector<Instance>& instances() const { return instances_; }
  const Symbol& symbol(int number) const { return alphabet_.symbol(number); }
  /// True if the rule is called with more arguments than were followed.
  bool is_cut_short(std::size_t rule) const { return cut_short_.contains(rule); }

  /// For each instance, those that it can enter before it has consumed a token.
  Edges leftmost_calls();
  /// The order of the calls is the same for every instance of a rule.
  void for_each_branch(const Instance& instance, const std::function<void(const Branch&)>& visit);

 private:
  struct Walk;

  std::size_t instance_for(std::size_t rule, std::int64_t argument);
  std::size_t callee_of(const Node& box, std::int64_t argument);
  void find_calls(const Node& node, std::int64_t argument, std::vector<std::size_t>& calls);
  Start start_of_leaf(const Node& leaf, std::int64_t argument);
  Start start_of(const Node& node, std::int64_t argument, std::vector<std::size_t>* entered = nullptr);
  void walk(const Node& node, const TokenSet& follow, bool is_reached, const Walk& how);

  const FlowGrammar& flows_;
  const std::vector<FlowGraph>& graphs_;
  Lexicon lexicon_;
  Alphabet alphabet_{true};
  TokenSet end_;
  std::unordered_map<Node, TokenSet, NodeHash> tokens_;
  std::vector<std::map<std::int64_t, std::size_t>> instances_by_rule_;
  std::vector<Instance> instances_;
  std::set<std::size_t> cut_short_;
};

}  // namespace ebnf2svg
