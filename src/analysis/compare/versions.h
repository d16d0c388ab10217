#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/alphabet.h"
#include "analysis/compare/renames.h"
#include "analysis/language/first_sets.h"
#include "analysis/language/sentences.h"
#include "analysis/language/spacing.h"

namespace ebnf2svg {

/// The old version is side 0, and the new one side 1.
using VersionSide = std::size_t;

/// A rule in the old version and in the new; either may be missing.
using RulePair = std::array<const Rule*, 2>;

/// One version of a grammar as automata over the symbols that both share.
struct VersionAutomata {
  VersionAutomata(const FlowGrammar& flows, AutomataOptions options);

  Automata automata;
  std::map<const Rule*, int> numbers;
  std::vector<bool> recursive;            ///< For each automaton.
  std::vector<std::vector<int>> symbols;  ///< For each point.
  std::set<int> end_symbols;              ///< Those that stand for the end of the text.
  std::optional<FirstSets> sets;          ///< A symbol has the bit of its number, modulo 256.
  std::vector<bool> surely_empty;         ///< From each point to its exit.
  std::optional<Sentences> sentences;
};

/// Two versions, ready for proofs and examples. Throws LocatedError past a limit.
class VersionPair {
 public:
  /// Without `heeds_case`, terminals count as they are written. For `folds`, see folding.h.
  VersionPair(const std::array<const FlowGrammar*, 2>& flows, const Renames& renames, bool heeds_case, bool folds);

  const VersionAutomata& side(VersionSide side) const { return *sides_.at(side); }
  const FlowGrammar& flows(VersionSide side) const { return *flows_.at(side); }
  const Spacing& spacing(VersionSide side) const { return spacings_.at(side); }
  bool has_folded() const { return has_folded_; }
  const Alphabet& alphabet() const { return alphabet_; }
  /// The names that only one version has a rule for, and the prose that only one has. They might match anything.
  const std::set<std::string>& open_ended() const { return open_ended_; }

  /// The same rule in the other version, perhaps under another name.
  const Rule* partner_of(const Rule* rule) const;
  bool have_equal_graphs(const Node& old_graph, const Node& new_graph) const {
    return renamed(old_graph, renames_) == new_graph;
  }

 private:
  bool is_unchanged(const Rule& rule, VersionSide side) const;
  void settle_spacing();
  void find_open_ended();
  std::set<std::string> terminals_in_words() const;
  void number_symbols(VersionAutomata& side);

  std::array<const FlowGrammar*, 2> flows_;
  const Renames& renames_;
  std::unordered_map<const Rule*, const Rule*> partners_;
  std::array<Spacing, 2> spacings_;
  std::set<std::string> open_ended_;
  bool has_folded_ = false;
  Alphabet alphabet_{true};
  std::array<std::unique_ptr<VersionAutomata>, 2> sides_;
};

/// Other notations cannot say "in any case", so against them ABNF's terminals count as written.
Node case_as_written(const Node& graph);

}  // namespace ebnf2svg
