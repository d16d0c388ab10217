#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "analysis/alphabet.h"
#include "analysis/language/automata.h"

namespace ebnf2svg {

/// One step of a route through automata.
struct RouteStep {
  enum class Kind : std::uint8_t {
    Match,
    Name,  ///< A call whose inside is left open.
    Rest,  ///< From this point to its exit, left open.
    Enter,
    Leave
  };

  Kind kind = Kind::Match;
  int point = 0;
  std::string spelling;  ///< What a leaf matches here; empty for any.

  auto operator<=>(const RouteStep&) const = default;
};

using Route = std::vector<RouteStep>;

/// A route with a gap in it.
struct RouteContext {
  Route before;
  Route after;
};

/// Makes sentences from automata, which must not grow afterwards. It keeps away from what cannot be judged.
class Sentences {
 public:
  /// No route passes a leaf with one of the `avoided` labels. Random sentences try the `telling` characters too.
  explicit Sentences(const Automata& automata, const std::set<std::string>& avoided = {},
                     const std::set<char32_t>& telling = {});

  /// The same route with nothing left open; nothing if there is none, or it is very long. Without `random`, each gap is
  /// filled as briefly as it can be.
  std::optional<Route> filled(const Route& route, std::mt19937* random = nullptr) const;
  /// For each of the `points` that `root` leads to, a shortest route up to it and on from after it. Shortest first.
  std::vector<std::pair<int, RouteContext>> contexts(int root, const std::vector<int>& points, std::size_t most) const;

  /// The tokens of a filled route. Each of the `words` is one.
  std::vector<std::string> tokens_of(const Route& route, const std::set<std::string>& words) const;
  /// With names for its open calls.
  std::vector<Symbol> symbols_of(const Route& route) const;

 private:
  std::int64_t cost_at(int point) const;
  std::int64_t rest_from(int point) const { return rest_[point]; }
  int cheapest_next(int point) const;
  Route with_shortest_rests(const Route& route) const;
  bool fill_call(int call, Route& route, std::mt19937* random, int depth) const;
  bool fill_rest(int point, Route& route, std::mt19937* random, int depth) const;
  std::string any_spelling(const Leaf& leaf, std::mt19937& random) const;
  std::string spelling_at(const RouteStep& step) const;

  const Automata& automata_;
  std::vector<char32_t> rare_characters_;
  std::vector<std::int64_t> leaf_costs_;
  std::vector<std::int64_t> rest_;  ///< The cost of the shortest way from each point to its exit.
};

}  // namespace ebnf2svg
