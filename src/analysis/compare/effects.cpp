#include "analysis/compare/effects.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

#include "analysis/compare/broken_references.h"
#include "analysis/compare/examples.h"
#include "analysis/compare/same_in_order.h"
#include "flow/adapt/for_text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

bool can_say_case(const Grammar& grammar) {
  return has_trait(grammar, &NotationTraits::ignores_case) || has_trait(grammar, &NotationTraits::is_generator) ||
         !grammar.pragmas.caseless.empty();
}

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

  RulePair pair_for(const RuleDifference& difference) const {
    const auto own = [&](VersionSide side, const Rule* rule) {
      return rule != nullptr ? versions_.flows(side).find(rule->name) : nullptr;
    };
    return {own(0, difference.old_rule), own(1, difference.new_rule)};
  }

  /// Each version's own start, unless the rules have only been put in another order.
  std::vector<RulePair> starts() const {
    std::array<std::vector<const Rule*>, 2> own;
    for (VersionSide side = 0; side < 2; ++side) {
      const Grammar& grammar = versions_.flows(side).grammar();
      for (const std::size_t start : main_rules(grammar, rule_uses(grammar)))
        own.at(side).push_back(&grammar.rules[start]);
    }
    if (own[0].size() == 1 && own[1].size() == 1) {
      const bool is_named =
          !versions_.flows(0).grammar().pragmas.start.empty() && !versions_.flows(1).grammar().pragmas.start.empty();
      const bool is_moved =
          !is_named && versions_.partner_of(own[0][0]) != nullptr && versions_.partner_of(own[1][0]) != nullptr;
      return {{is_moved ? versions_.partner_of(own[1][0]) : own[0][0], own[1][0]}};
    }
    std::vector<RulePair> pairs;
    for (VersionSide side = 0; side < 2; ++side) {
      for (const Rule* rule : own.at(side)) {
        const Rule* partner =
            std::ranges::count(own.at(1 - side), versions_.partner_of(rule)) > 0 ? versions_.partner_of(rule) : nullptr;
        if (side == 0 || partner == nullptr) pairs.push_back(pair_of(rule, partner, side));
      }
    }
    return pairs;
  }

  /// What may stand between tokens is a part of every text.
  std::vector<RulePair> skipped() const {
    std::vector<RulePair> pairs;
    for (VersionSide side = 0; side < 2; ++side) {
      for (const Rule& rule : versions_.flows(side).grammar().rules) {
        const Rule* partner = versions_.partner_of(&rule);
        if (is_skipped(rule))
          pairs.push_back(pair_of(&rule, partner != nullptr && is_skipped(*partner) ? partner : nullptr, side));
      }
    }
    return pairs;
  }

  std::vector<RulePair> unused_in_both() const {
    std::vector<RulePair> pairs;
    for (const Rule& rule : versions_.flows(0).grammar().rules) {
      const Rule* partner = versions_.partner_of(&rule);
      if (partner != nullptr && paired_users(&rule, 0).empty() && rule.kind == RuleKind::Phrase)
        pairs.push_back({&rule, partner});
    }
    return pairs;
  }

  /// The nearest rules that use `rule` and that both versions have.
  std::vector<RulePair> paired_users(const Rule* rule, VersionSide side) const {
    const Grammar& grammar = versions_.flows(side).grammar();
    std::vector<RulePair> pairs;
    std::set<std::size_t> seen{index_in(grammar, *rule)};
    for (std::vector<std::size_t> pending{*seen.begin()}; !pending.empty();) {
      const std::size_t used = pending.back();
      pending.pop_back();
      for (const std::size_t user : users_.at(side)[used]) {
        const Rule* partner = versions_.partner_of(&grammar.rules[user]);
        if (!seen.insert(user).second) continue;
        partner != nullptr ? pairs.push_back(pair_of(&grammar.rules[user], partner, side)) : pending.push_back(user);
      }
    }
    return pairs;
  }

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

  bool has_unreadable_start(const std::vector<RulePair>& starts) const {
    return std::ranges::any_of(starts, [&](const RulePair& start) {
      const auto is_unreadable = [&](VersionSide side) {
        const Grammar& other = versions_.flows(1 - side).grammar();
        return start.at(side) != nullptr && std::ranges::count(other.unreadable, start.at(side)->name) > 0;
      };
      return is_unreadable(0) || is_unreadable(1);
    });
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
    return !versions_.side(1 - side).end_symbols.empty() && paired_users(pair.at(side), side).empty() &&
           thorough_prover_.proves(claim);
  }

  Effect effect_of(const RulePair& pair) {
    if (pair[0] == nullptr || pair[1] == nullptr) examples_->take_shortest(pair, pair[0] != nullptr ? 0 : 1);
    return {is_included(pair, 0), is_included(pair, 1), examples_->example(pair, 0), examples_->example(pair, 1)};
  }

  /// A rule that only one version has changes nothing if it is a helper, and its users gain or lose nothing.
  Effect effect_of_single(const RulePair& pair, const std::vector<RulePair>& starts) {
    const VersionSide side = pair[0] != nullptr ? 0 : 1;
    std::vector<RulePair> users = paired_users(pair.at(side), side);
    if (users.empty())
      std::ranges::copy_if(starts, std::back_inserter(users),
                           [&](const RulePair& start) { return leads_to(start.at(side), pair.at(side), side); });
    const bool is_helper =
        !users.empty() && std::ranges::all_of(users, [&](const RulePair& user) { return is_included(user, side); });
    if (is_helper) return {true, true};
    return std::ranges::count(versions_.flows(1 - side).grammar().unreadable, pair.at(side)->name) > 0
               ? Effect()
               : effect_of(pair);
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

  /// As for the rules' own forms, ABNF's terminals count as written against a notation that cannot say "in any case".
  static bool heeds_case(const Grammar& one, const Grammar& other) {
    const auto is_lenient = [](const Grammar& abnf, const Grammar& plain) {
      return has_trait(abnf, &NotationTraits::ignores_case) && !can_say_case(plain);
    };
    return !is_lenient(one, other) && !is_lenient(other, one);
  }
  static RulePair pair_of(const Rule* rule, const Rule* partner, VersionSide side) {
    return side == 0 ? RulePair{rule, partner} : RulePair{partner, rule};
  }

  bool leads_to(const Rule* start, const Rule* rule, VersionSide side) const {
    const Grammar& grammar = versions_.flows(side).grammar();
    return start != nullptr &&
           (start == rule || reachable(users_.at(side), {index_in(grammar, *rule)})[index_in(grammar, *start)]);
  }

  VersionPair versions_;
  const Renames& renames_;
  Order order_;
  bool may_prove_;
  std::int64_t example_steps_;
  std::array<Edges, 2> users_{reversed(rule_uses(versions_.flows(0).grammar())),
                              reversed(rule_uses(versions_.flows(1).grammar()))};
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
  const std::vector<RulePair> starts = finder.starts();
  std::vector<RulePair> changed;
  for (const RuleDifference& difference : differences) changed.push_back(finder.pair_for(difference));
  finder.settle(changed, starts);
  for (RuleDifference& difference : differences) {
    const RulePair pair = finder.pair_for(difference);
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
  for (const RulePair& pair : finder.skipped())
    whole.effect.join({finder.is_included(pair, 0), finder.is_included(pair, 1)});
  // A start that only one version can read has not been added or removed.
  if (finder.has_unreadable_start(starts)) whole.effect = {};
  whole.entries_lose_nothing =
      whole.effect.loses_nothing &&
      std::ranges::all_of(finder.unused_in_both(), [&](const RulePair& pair) { return finder.is_included(pair, 0); });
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
