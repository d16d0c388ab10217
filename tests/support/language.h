#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "flow/node.h"

/// An oracle for languages that shares no code with the product's own automata.
namespace ebnf2svg::testing {

using Words = std::vector<std::string>;

/// State 0 is the start and state 1 the end. An empty label consumes nothing.
struct Machine {
  std::vector<std::vector<std::pair<std::string, int>>> moves{2};

  int add_state();
  void add_move(int from, const std::string& label, int to) { moves[from].emplace_back(label, to); }
};

Machine machine_of(const Expression& expression);
/// Leaves out the parts whose marks are `skipped`.
Machine machine_of(const Node& node, std::optional<Marks> skipped = std::nullopt);

bool accepts(const Machine& machine, const Words& sentence);
/// A shortest sentence that `one` accepts and `other` does not.
std::optional<Words> only_in(const Machine& one, const Machine& other);
/// A sentence that only one of them accepts, as text; empty if there is none.
std::string disagreement(const Machine& first, const Machine& second);

/// The sentences of up to `longest` symbols, when the symbol `self` stands for the machine itself.
std::set<Words> short_sentences(const Machine& machine, const std::string& self, std::size_t longest);

}  // namespace ebnf2svg::testing
