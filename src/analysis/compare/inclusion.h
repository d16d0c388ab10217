#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <tuple>

#include "analysis/compare/follower.h"

namespace ebnf2svg {

/// That one automaton of the other version accepts all that one of `side` does.
struct Inclusion {
  VersionSide side = 0;
  int narrow = 0;
  int wide = 0;
  /// It is claimed only of whole texts, at whose end the wide one may still pass an `EOF`.
  bool is_of_whole_texts = false;

  auto operator<=>(const Inclusion& other) const {
    return std::tie(side, narrow, wide, is_of_whole_texts) <=>
           std::tie(other.side, other.narrow, other.wide, other.is_of_whole_texts);
  }
};

/// Proves inclusions by induction on derivations. Each likely pair is assumed, and is checked by walking its two
/// automata, where a call matches a call if that pair is assumed and is unfolded otherwise. A pair that fails is
/// withdrawn, and those that relied on it are checked again. What is left holds.
class InclusionProver {
 public:
  /// An unchanged rule rarely makes up for a callee, so only a thorough prover tries hard to show that it does.
  InclusionProver(const VersionPair& versions, bool is_thorough, std::int64_t steps)
      : versions_(versions), is_thorough_(is_thorough), hard_steps_left_(steps) {}

  /// Saves the search for a proof.
  void know_false(const Inclusion& claim) { claims_[claim].is_assumed = false; }
  bool proves(const Inclusion& claim);
  /// True unless it has been withdrawn.
  bool may_hold(const Inclusion& claim) const;
  /// True if it is worth assuming: for a rule and its partner, two exceptions, or two recursive rules that lack one.
  bool is_likely(const Inclusion& pair) const;

 private:
  struct Claim {
    bool is_assumed = true;
    bool is_queued = false;
    bool has_been_hard = false;
    std::set<Inclusion> dependents;
  };

  bool assume(const Inclusion& claim, const Inclusion* dependent);
  bool assume_of_call(const Inclusion& call, const Inclusion& caller);
  void queue(const Inclusion& claim);
  bool check(const Inclusion& claim);
  /// Nothing if the automata differ in more than what they call.
  std::optional<bool> check_mirrored(const Inclusion& claim);

  const VersionPair& versions_;

  bool is_thorough_;
  std::map<Inclusion, Claim> claims_;
  std::deque<Inclusion> queued_;
  std::int64_t hard_steps_left_;
};

}  // namespace ebnf2svg
