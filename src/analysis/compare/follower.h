#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

#include "analysis/compare/versions.h"
#include "analysis/language/first_sets.h"

namespace ebnf2svg {

/// Numbers the places that a walk can reach: a point, inside the calls that led to it.
class CallStacks {
 public:
  static constexpr int outside = -1;

  struct Frame {
    int point = 0;
    int caller = outside;  ///< The place of the call.
    int depth = 0;
  };

  int place(int point, int caller);
  const Frame& operator[](int number) const { return frames_[number]; }

 private:
  std::deque<Frame> frames_;
  std::unordered_map<std::uint64_t, int> numbers_;
};

/// How far a follower goes into the rules that it meets.
struct FollowerReach {
  int repeats = 0;  ///< How often one step may enter a rule that it has entered already.
  int depth = 100;
  bool enters_recursion = true;
  bool enters_tokens = false;
};

/// Follows a sentence through one version, along every route at once. It may lose routes, but never invents one.
class Follower {
 public:
  /// A numbered set of places.
  using Places = int;
  static constexpr Places nowhere = 0;

  /// Each place visited costs a step.
  Follower(const VersionAutomata& version, FollowerReach reach, std::int64_t& steps_left);

  Places start(int automaton);
  Places after_symbol(Places from, int symbol);
  /// After a whole phrase that starts with one of `first`. `covers` says whether an automaton accepts every such
  /// phrase.
  Places after_phrase(Places from, int phrase, const FirstSets::Bits& first,
                      const std::function<bool(int automaton)>& covers);
  bool may_end(Places at) const;

 private:
  struct Visit {
    int place = 0;
    int from = -1;  ///< The visit that entered this rule.
    int repeats = 0;
  };

  Places step(Places from, const FirstSets::Bits& first, const std::function<bool(int point)>& matches);
  void enter(std::vector<Visit>& visits, std::size_t index);
  Places numbered(std::vector<int> places);

  const VersionAutomata& version_;
  FollowerReach reach_;
  std::int64_t& steps_left_;
  CallStacks stacks_;
  std::map<std::vector<int>, Places> numbers_;
  std::vector<const std::vector<int>*> sets_;
  std::map<std::pair<Places, int>, Places> known_steps_;  ///< Phrases have numbers below zero.
};

}  // namespace ebnf2svg
