#pragma once

#include <array>
#include <vector>

#include "analysis/compare/compare.h"
#include "analysis/compare/versions.h"
#include "grammar/dependencies.h"

namespace ebnf2svg {

/// Which rules of two versions are compared with each other.
class RulePairs {
 public:
  explicit RulePairs(const VersionPair& versions);

  RulePair pair_for(const RuleDifference& difference) const;
  /// Each version's own start, unless the rules have only been put in another order.
  std::vector<RulePair> starts() const;
  /// What may stand between tokens is a part of every text.
  std::vector<RulePair> skipped() const;
  std::vector<RulePair> unused_in_both() const;
  /// The nearest rules that use `rule` and that both versions have.
  std::vector<RulePair> paired_users(const Rule* rule, VersionSide side) const;
  bool has_unreadable_start(const std::vector<RulePair>& starts) const;
  bool leads_to(const Rule* start, const Rule* rule, VersionSide side) const;

 private:
  const VersionPair& versions_;
  std::array<Edges, 2> users_;
};

}  // namespace ebnf2svg
