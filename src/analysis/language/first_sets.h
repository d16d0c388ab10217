#pragma once

#include <bitset>
#include <functional>
#include <optional>
#include <vector>

#include "analysis/language/automata.h"

namespace ebnf2svg {

/// What may come first from each point: a set of 256 bits, whose meaning is the caller's.
struct FirstSets {
  using Bits = std::bitset<256>;

  /// `bits_at` gives them for a leaf's point; nothing if it consumes nothing.
  FirstSets(const Automata& automata, const std::function<std::optional<Bits>(int point)>& bits_at);

  std::vector<Bits> first;
  std::vector<bool> may_be_empty;  ///< From there to the exit.
};

}  // namespace ebnf2svg
