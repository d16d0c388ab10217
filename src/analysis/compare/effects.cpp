#include "analysis/compare/effects.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

#include "analysis/compare/broken_references.h"
#include "analysis/compare/examples.h"
#include "analysis/compare/rule_pairs.h"
#include "analysis/compare/same_in_order.h"
#include "flow/adapt/for_text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

class EffectFinder {
 public:
  EffectFinder(const std::array<const FlowGrammar*, 2>& flows, const Renames& renames, Order order, bool may_prove,
               EffectLimits limits, bool folds)
      : versions_(flows, renames, heeds_case(flows[0]->grammar(), flows[1]->grammar()), folds),
        renames_(renames),
        order_(order),
        may_prove_(may_prove),
        example_steps_(limits.example_steps),
        prover_(versions_, /*is_thorough=*/false, limits.proof_steps),
        thorough_prover_(versions_, /*is_thorough=*/true, limits.proof_steps) {}

  bool has_folded() const { return versions_.has_folded(); }

  const RulePairs& pairs() const { return pairs_; }

  /// Examples come first, since each saves the search for a proof that cannot be found.
  void settle(const std::vector<RulePair>& changed, const std::vector<RulePair>& starts) {
    constexpr std::size_t few_tries = 10;
    constexpr std::size_t many_tries = 150;
    constexpr std::size_t most_tries = 1500;
    std::vector<RulePair> all = changed;
    std::ranges::copy_if(starts, std::back_inserter(all),
                         [&](const RulePair& start) { return std::ranges::count(changed, start) == 0; });
    if (order_ != Order::Free) same_in_order_ = same_in_order(versions_, renames_, order_);
    examples_.emplace(versions_, all, order_).set_effort(few_tries, example_steps_);
    for_each_side(all, [&](const RulePair& pair, VersionSide side) {
      examples_->search_dead_ends(pair, side, [&](const Inclusion& call) { return prover_.is_likely(call); });
    });
    for_each_side(all, [&](const RulePair& pair, VersionSide side) { examples_->search_uses(pair, side); });
    tell_of_examples(prover_, all);
    search_widely(all, changed, many_tries);
    tell_of_examples(thorough_prover_, all);
    is_thorough_ = true;
    search_widely(starts, changed, most_tries);
    examples_->set_effort(few_tries, example_steps_);
  }

  /// True if all that `side` accepts is proved to be accepted by the other.
  bool is_included(const RulePair& pair, VersionSide side) {
    if (pair.at(side) == nullptr || pair.at(1 - side) == nullptr || !may_prove_) return pair.at(side) == nullptr;
    if (order_ != Order::Free) return same_in_order_.contains(pair[0]) && versions_.partner_of(pair[0]) == pair[1];
    Inclusion claim = claim_of(versions_, pair, side);
    if (prover_.proves(claim)) return true;
    if (!is_thorough_ || examples_->example(pair, side)) return false;
    if (thorough_prover_.proves(claim)) return true;
    claim.is_of_whole_texts = true;
    return !versions_.side(1 - side).end_symbols.empty() && pairs_.paired_users(pair.at(side), side).empty() &&
           thorough_prover_.proves(claim);
  }

  Effect effect_of(const RulePair& pair) {
    if (pair[0] == nullptr || pair[1] == nullptr) examples_->take_shortest(pair, pair[0] != nullptr ? 0 : 1);
    return {is_included(pair, 0), is_included(pair, 1), examples_->example(pair, 0), examples_->example(pair, 1)};
  }

  /// A rule that only one version has changes nothing if it is a helper, and its users gain or lose nothing.
  Effect effect_of_single(const RulePair& pair, const std::vector<RulePair>& starts) {
    const VersionSide side = pair[0] != nullptr ? 0 : 1;
    std::vector<RulePair> users = pairs_.paired_users(pair.at(side), side);
    if (users.empty())
      std::ranges::copy_if(starts, std::back_inserter(users),
                           [&](const RulePair& start) { return pairs_.leads_to(start.at(side), pair.at(side), side); });
    const bool is_helper =
        !users.empty() && std::ranges::all_of(users, [&](const RulePair& user) { return is_included(user, side); });
    if (is_helper) return {true, true};
    return has_unreadable_rule(versions_.flows(1 - side).grammar(), pair.at(side)->name) ? Effect() : effect_of(pair);
  }

 private:
  template <class Work>
  void for_each_side(const std::vector<RulePair>& pairs, const Work& work) {
    for (const RulePair& pair : pairs) {
      for (VersionSide side = 0;
           side < 2 && pair[0] != nullptr && pair[1] != nullptr && !same_in_order_.contains(pair[0]); ++side)
        work(pair, side);
    }
  }

  void tell_of_examples(InclusionProver& prover, const std::vector<RulePair>& pairs) {
    for_each_side(pairs, [&](const RulePair& pair, VersionSide side) {
      if (examples_->example(pair, side)) prover.know_false(claim_of(versions_, pair, side));
    });
  }

  void search_widely(const std::vector<RulePair>& pairs, const std::vector<RulePair>& changed,
                     std::size_t random_tries) {
    examples_->set_effort(random_tries, example_steps_);
    for_each_side(pairs, [&](const RulePair& pair, VersionSide side) {
      if (is_included(pair, side)) return;
      examples_->search_uses(pair, side);
      examples_->search_dead_ends(
          pair, side, [&](const Inclusion& call) { return prover_.is_likely(call) && prover_.may_hold(call); });
      examples_->search_exceptions(pair, side);
      examples_->search_boxes(pair, side, changed);
    });
  }

  VersionPair versions_;
  const Renames& renames_;
  Order order_;
  bool may_prove_;
  std::int64_t example_steps_;
  RulePairs pairs_{versions_};
  InclusionProver prover_;
  InclusionProver thorough_prover_;  ///< For what has neither a proof nor an example.
  bool is_thorough_ = false;
  std::set<const Rule*> same_in_order_;
  std::optional<ExampleFinder> examples_;
};

/// A name without a rule must not be a keyword in one version and a class in the other.
void share_token_classes(const Grammar& from, Grammar& to) {
  const RulePlaces places = places_of(to);
  std::ranges::copy_if(from.pragmas.tokens, std::back_inserter(to.pragmas.tokens), [&](const Mention& token) {
    return in_capitals(token.name) && !places.contains(token.name) &&
           std::ranges::count(to.pragmas.conditions, token.name, &Mention::name) == 0;
  });
}

GrammarEffect effects_by(EffectFinder& finder, std::vector<RuleDifference>& differences) {
  const std::vector<RulePair> starts = finder.pairs().starts();
  std::vector<RulePair> changed;
  for (const RuleDifference& difference : differences) changed.push_back(finder.pairs().pair_for(difference));
  finder.settle(changed, starts);
  for (RuleDifference& difference : differences) {
    const RulePair pair = finder.pairs().pair_for(difference);
    difference.effect.add(pair[0] != nullptr && pair[1] != nullptr ? finder.effect_of(pair)
                                                                   : finder.effect_of_single(pair, starts));
    if (difference.change == Change::Changed && difference.effect.kind() == EffectKind::Same)
      difference.change = Change::Rewritten;
  }
  GrammarEffect whole{.effect = {true, true}};
  for (const RulePair& start : starts) {
    whole.effect.join(finder.effect_of(start));
    whole.starts.push_back((start[1] != nullptr ? start[1] : start[0])->name);
  }
  for (const RulePair& pair : finder.pairs().skipped())
    whole.effect.join({finder.is_included(pair, 0), finder.is_included(pair, 1)});
  // A start that only one version can read has not been added or removed.
  if (finder.pairs().has_unreadable_start(starts)) whole.effect = {};
  whole.entries_lose_nothing = whole.effect.loses_nothing &&
                               std::ranges::all_of(finder.pairs().unused_in_both(),
                                                   [&](const RulePair& pair) { return finder.is_included(pair, 0); });
  return whole;
}

}  // namespace

GrammarEffect find_effects(const FlowGrammar& old_flows, const FlowGrammar& new_flows, const Renames& renames,
                           Order order, const std::string& obstacle, EffectLimits limits,
                           std::vector<RuleDifference>& differences) {
  // The figures' graphs have rules inlined and spelt out, which a language knows nothing of.
  const FlowOptions plain{
      .order = order, .heeds_inline_pragma = false, .defined_elsewhere = new_flows.options().defined_elsewhere};
  Grammar old_grammar = for_text(old_flows.grammar());
  Grammar new_grammar = for_text(new_flows.grammar());
  const std::set<std::string> broken =
      order == Order::Free ? cut_broken_references(old_grammar, new_grammar, renames) : std::set<std::string>();
  share_token_classes(old_grammar, new_grammar);
  share_token_classes(new_grammar, old_grammar);
  const FlowGrammar old_plain(old_grammar, plain);
  const FlowGrammar new_plain(new_grammar, plain);
  GrammarEffect whole;
  try {
    // Folding helps some proofs and hinders others.
    for (const bool folds : {true, false}) {
      EffectFinder finder({&old_plain, &new_plain}, renames, order, obstacle.empty(), limits, folds);
      GrammarEffect found = effects_by(finder, differences);
      found.effect.add(whole.effect);
      found.entries_lose_nothing |= whole.entries_lose_nothing;
      whole = std::move(found);
      if (whole.effect.kind() != EffectKind::Unknown || !finder.has_folded()) break;
    }
    whole.obstacle = obstacle;
  } catch (const LocatedError& error) {
    whole.obstacle = error.what();
  }
  whole.newly_undefined = newly_undefined(old_flows.grammar(), new_flows.grammar());
  whole.broken_references.assign(broken.begin(), broken.end());
  return whole;
}

}  // namespace ebnf2svg
