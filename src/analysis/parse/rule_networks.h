#pragma once

#include <map>
#include <set>

#include "analysis/lexicon.h"
#include "analysis/network.h"
#include "analysis/parse/recognition.h"

namespace ebnf2svg {

/// A rule's graph, or a part of an exception in it, ready to be walked.
struct RuleNetwork {
  const Rule* rule = nullptr;
  Network network;
  std::set<int>* travelled = nullptr;  ///< The rule's leaves that are on the route; nothing for an excluded part.
};

/// The networks of a grammar, each built when it is first entered. Its methods throw LocatedError past a limit.
class RuleNetworks {
 public:
  explicit RuleNetworks(const FlowGrammar& flows) : flows_(flows), lexicon_(flows) {}

  const FlowGrammar& flows() const { return flows_; }
  Lexicon& lexicon() { return lexicon_; }

  const RuleNetwork& network_for(const Rule& rule);
  /// The body, or the excluded part, of the exclusion at `point` of `outer`.
  const RuleNetwork& part_of(const RuleNetwork& outer, const NetworkPoint& point, bool excluded);
  /// True if every route through `node` consumes exactly one token.
  bool takes_one_token(const Node& node, int depth = 0);

  std::map<const Rule*, FlowGraph> travelled_graphs() const;
  Travelled travelled() const;

 private:
  struct Entry {
    FlowGraph graph;
    std::set<int> travelled;
    RuleNetwork part;
  };

  Network traceable_network(const Node& node, const Rule& rule, int first_leaf);

  const FlowGrammar& flows_;
  Lexicon lexicon_;
  std::map<const Rule*, Entry> rules_;
  std::map<std::pair<const NetworkPoint*, bool>, RuleNetwork> parts_;
  std::map<const Rule*, bool> takes_one_token_;
  std::size_t points_ = 0;  ///< Of all networks.
};

}  // namespace ebnf2svg
