#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "analysis/language/leaf.h"
#include "analysis/language/single_characters.h"
#include "flow/flow_grammar.h"
#include "grammar/dependencies.h"

namespace ebnf2svg {

/// One point of a rule's automaton.
struct AutomatonPoint {
  enum class Kind : std::uint8_t { Pass, Match, Call, Exit };

  Kind kind = Kind::Pass;
  bool goes_on = false;  ///< It is a later character of a terminal that is matched by characters.
  int target = 0;        ///< The leaf that it matches, or the automaton that it calls.
  int automaton = 0;
  int figure_leaf = -1;  ///< Its number in the rule's figure, as for `with_route`.
  std::vector<int> next;
};

/// A rule with one argument, or a part of an exception.
struct RuleAutomaton {
  const Rule* rule = nullptr;
  std::int64_t argument = 0;
  Node graph;
  bool is_in_word = false;
  bool is_excluded = false;  ///< What it matches is ruled out, so it must not match by guesswork.
  bool is_whole_rule = false;
  bool is_start = false;  ///< It only calls the rule.
  /// It accepts too much, since its counts are tied to each other or too large to write out.
  bool is_loose = false;
  bool is_lazy = false;  ///< A token that ends as soon as it can.
  int entry = 0;         ///< Its points run from here to `end`.
  int end = 0;
  std::optional<int> excluded;
  std::optional<int> as_loop;  ///< The same language, with its recursion turned into a loop.

  /// Its points alone say what it accepts.
  bool is_exact() const { return !is_loose && !is_lazy && !excluded; }
};

struct AutomataOptions {
  /// Without it, each rule's graph is the one that is drawn.
  std::function<Node(const Rule&)> graph_of;
  bool by_characters = false;
  std::set<std::string> words;
  /// Terminals that are matched by characters even outside words.
  std::set<std::string> split_terminals;
  /// A rule that is one character becomes a leaf, and bare track leaves no point.
  bool is_compact = false;
  bool adds_loops = false;
  /// Otherwise what is unknown is just one leaf.
  bool guesses = true;
  /// Names without rules match only themselves; but these names, and this prose, match any text.
  std::optional<std::set<std::string>> open_ended;
};

/// A grammar as automata that call each other, with its counts unrolled and its side conditions decided.
class Automata {
 public:
  Automata(const FlowGrammar& flows, AutomataOptions options);

  /// These also build all that it calls, and throw LocatedError past a limit.
  int add_rule(const Rule& rule, std::int64_t argument = 0);
  /// An automaton that calls `rule` from outside any word.
  int add_start(const Rule& rule, std::int64_t argument = 0);

  const AutomatonPoint& point(int number) const { return points_[number]; }
  const RuleAutomaton& automaton(int number) const { return automata_[number]; }
  const Leaf& leaf_at(int number) const { return leaves_[point(number).target]; }
  const RuleAutomaton& callee_at(int number) const { return automaton(point(number).target); }
  const RuleAutomaton& owner_of(int number) const { return automaton(point(number).automaton); }
  /// True for a call that enters a word from outside.
  bool is_word_call(int number) const {
    return point(number).kind == AutomatonPoint::Kind::Call && callee_at(number).is_in_word &&
           !owner_of(number).is_in_word;
  }
  /// True if the automaton `caller` is a phrase, and `callee` a rule that the grammar itself calls a token.
  bool is_token_in(int callee, int caller) const {
    return !options_.by_characters && automaton(callee).is_whole_rule &&
           automaton(callee).rule->kind == RuleKind::Token && automaton(caller).rule->kind == RuleKind::Phrase;
  }
  bool is_token_call(int number) const { return is_token_in(point(number).target, point(number).automaton); }
  int point_count() const { return static_cast<int>(points_.size()); }
  int count() const { return static_cast<int>(automata_.size()); }
  const FlowGrammar& flows() const { return flows_; }
  const AutomataOptions& options() const { return options_; }

  /// For each automaton, those that it calls.
  Edges calls() const;
  /// Calls `update` on each point, later ones first, until it returns false for all.
  void solve(const std::function<bool(int point)>& update) const;

 private:
  using Key = std::tuple<const Rule*, std::int64_t, bool, bool>;

  int automaton_for(const Rule& rule, std::int64_t argument, const RuleAutomaton& caller);
  int queue(RuleAutomaton automaton, int first_leaf = 0);
  void build_queued();
  void build(int number, int first_leaf);
  void fill(int point, const Node& node, int first_leaf);
  void fill_terminal(int point, const Node& box);
  void fill_leaf(int point, Leaf leaf);

  int point_after(int point);
  void shorten(const RuleAutomaton& automaton);
  AutomatonPoint& at(int number) { return points_[number]; }

  const FlowGrammar& flows_;
  AutomataOptions options_;
  std::vector<AutomatonPoint> points_;
  std::deque<RuleAutomaton> automata_;
  std::vector<Leaf> leaves_;
  std::map<Key, int> numbers_;
  std::deque<std::pair<int, int>> queued_;  ///< Each with the number of its first leaf.
  SingleCharacters single_characters_{flows_};
  std::multimap<std::string, std::string> synonyms_;
};

}  // namespace ebnf2svg
