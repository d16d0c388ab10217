#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "analysis/compare/effect.h"
#include "analysis/compare/inclusion.h"
#include "analysis/parse/text_parser.h"

namespace ebnf2svg {

/// That the other version of a rule accepts all that `side` does.
Inclusion claim_of(const VersionPair& versions, const RulePair& pair, VersionSide side);

/// Looks for sentences that one version of a rule accepts and the other rejects. Each is tried on both whole grammars.
class ExampleFinder {
 public:
  ExampleFinder(const VersionPair& versions, const std::vector<RulePair>& pairs, Order order);

  /// What `side` alone accepts, if one of the searches has found it.
  std::optional<Example> example(const RulePair& pair, VersionSide side) const;

  /// Sets how many sentences each later search may make at random, and gives them a new allowance of steps.
  void set_effort(std::size_t random_tries, std::int64_t steps);

  /// Each does nothing if there is an example already.
  void search_dead_ends(const RulePair& pair, VersionSide side, const std::function<bool(const Inclusion&)>& covers);
  /// Puts the examples of other rules into the places where this one uses them.
  void search_uses(const RulePair& pair, VersionSide side);
  /// Puts what other rules of the other version alone accept into exceptions, which may now exclude it.
  void search_exceptions(const RulePair& pair, VersionSide side);
  /// Tries a sentence through each box of the `changed` rules.
  void search_boxes(const RulePair& pair, VersionSide side, const std::vector<RulePair>& changed);
  /// For a rule that the other version lacks.
  void take_shortest(const RulePair& pair, VersionSide side);

 private:
  struct Found {
    Example example;
    std::vector<Route> routes;
  };

  void try_routes(const RulePair& pair, VersionSide side, const std::vector<Route>& routes);
  Route shortened(const RulePair& pair, VersionSide side, Route route);
  std::string text_of(const RulePair& pair, VersionSide side, const Route& filled) const;
  bool tells(const RulePair& pair, VersionSide side, const std::optional<Route>& filled);
  bool other_rejects(const RulePair& pair, VersionSide side, const Route& filled, const std::string& text);
  const TextParser& parser_for(VersionSide side, bool is_separated);
  /// Nothing if the parser cannot be sure.
  std::optional<bool> accepts(VersionSide side, bool is_separated, const Rule* rule, const std::string& text);

  const VersionPair& versions_;
  Order order_;
  std::array<std::vector<ParseStart>, 2> starts_;
  std::map<std::pair<VersionSide, bool>, TextParser> parsers_;
  std::array<std::map<RulePair, Found>, 2> found_;
  std::array<std::vector<RulePair>, 2> found_in_order_;
  std::map<std::tuple<RulePair, VersionSide, std::string>, bool> tried_;
  std::size_t random_tries_ = 0;
  std::int64_t steps_left_ = 0;           ///< For trying sentences.
  std::int64_t dead_end_steps_left_ = 0;  ///< Apart, so that searches in vain leave the sentences their steps.
};

}  // namespace ebnf2svg
