#pragma once

#include <optional>
#include <vector>

#include "analysis/alphabet.h"
#include "flow/rewrites/rewrites.h"
#include "grammar/grammar.h"

namespace ebnf2svg {

using Sentence = std::vector<Symbol>;

struct LanguageDifference {
  /// Only ever set by a finished proof.
  bool equivalent = false;
  /// A shortest sentence that only the new graph accepts, and one that only the old does.
  std::optional<Sentence> gained;
  std::optional<Sentence> lost;
  /// The sentences are the same, but some branch is tried in another order.
  bool reordered = false;
};

struct ComparisonRules {
  Order order = Order::Free;
  bool heeds_case = false;
};

/// Compares two graphs as automata over their boxes. Past the limit on states, nothing in the result is set.
LanguageDifference compare_languages(const Node& old_graph, const Node& new_graph, ComparisonRules rules);

/// False for ABNF against a grammar that cannot say "in any case": its terminals then count as written.
bool heeds_case(const Grammar& one, const Grammar& other);

}  // namespace ebnf2svg
