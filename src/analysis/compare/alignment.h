#pragma once

#include <functional>
#include <optional>
#include <span>

#include "flow/node.h"

namespace ebnf2svg {

/// A run of old nodes and a run of new ones that are either paired with each other, or both unmatched.
struct AlignedStep {
  std::span<const Node> olds;
  std::span<const Node> news;
  bool is_pair = false;
};

using GapCost = std::function<std::size_t(const Node&)>;
/// One of the two runs is a single node. Nothing means that they cannot be paired.
using PairCost = std::function<std::optional<std::size_t>(std::span<const Node>, std::span<const Node>)>;

/// The cheapest alignment that keeps both orders. Long lists are first cut at nodes that they share.
std::vector<AlignedStep> align(std::span<const Node> olds, std::span<const Node> news, const GapCost& gap_cost,
                               const PairCost& pair_cost);

}  // namespace ebnf2svg
