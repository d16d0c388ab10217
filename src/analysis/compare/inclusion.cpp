#include "analysis/compare/inclusion.h"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

namespace ebnf2svg {
namespace {

struct ProofEffort {
  std::int64_t steps = 0;
  int repeats = 0;                    ///< How often a rule may be unfolded inside itself.
  int depth = FollowerReach().depth;  ///< Of the follower's calls. A low one keeps ambiguity from growing without end.
  int second_tries = 0;               ///< How many nested calls may be unfolded although they had a match.
  /// A recursive rule is taken for any sequence of its symbols, and the follower stays out of such rules. That shows
  /// where a catch-all, as for skipping errors, takes in whatever else there is.
  bool blurs = false;
};

constexpr ProofEffort slight_effort{.steps = 4'000};
/// A catch-all stands near the top, and a shallow follower has few states.
constexpr ProofEffort blurred_effort{.steps = 200'000, .depth = 1, .blurs = true};
constexpr auto full_efforts = std::to_array<ProofEffort>({
    {.steps = 100'000},
    {.steps = 50'000, .repeats = 1, .depth = 1, .second_tries = 1},
    {.steps = 100'000, .repeats = 1, .depth = 2, .second_tries = 2},
    {.steps = 200'000, .repeats = 1, .second_tries = 1},
    {.steps = 200'000, .repeats = 2, .depth = 4, .second_tries = 4},
    {.steps = 400'000, .repeats = 2, .second_tries = 4},
    blurred_effort,
    {.steps = 200'000, .blurs = true},
});

/// All that the sentences of an automaton may consume.
std::set<int> symbols_in(const VersionAutomata& version, int automaton) {
  const std::vector<bool> is_called = reachable(version.automata.calls(), {static_cast<std::size_t>(automaton)});
  std::set<int> symbols;
  for (int point = 0; point < version.automata.point_count(); ++point) {
    if (is_called[version.automata.point(point).automaton] && !version.symbols[point].empty() &&
        version.automata.leaf_at(point).consumes())
      symbols.insert(version.symbols[point].begin(), version.symbols[point].end());
  }
  return symbols;
}

/// One walk through the narrow automaton, with a follower in the wide one.
class InclusionWalk {
 public:
  InclusionWalk(const VersionPair& versions, const Inclusion& claim, ProofEffort effort,
                std::function<bool(const Inclusion&)> assume)
      : claim_(claim),
        effort_(effort),
        narrow_(versions.side(claim.side)),
        wide_(versions.side(1 - claim.side)),
        automata_(narrow_.automata),
        assume_(std::move(assume)),
        follower_(wide_, {.repeats = effort.repeats, .depth = effort.depth, .enters_recursion = !effort.blurs},
                  effort_.steps) {}

  bool succeeds() {
    const RuleAutomaton& narrow = automata_.automaton(claim_.narrow);
    const auto from = [&](int entry) {
      return holds({stacks_.place(entry, CallStacks::outside), follower_.start(claim_.wide)}, 0);
    };
    return from(narrow.entry) || (narrow.as_loop && from(automata_.automaton(*narrow.as_loop).entry));
  }

  std::int64_t steps_left() const { return effort_.steps; }

 private:
  using State = std::pair<int, Follower::Places>;

  /// A state that is met again is taken to hold. If it then fails, so does all that was concluded since.
  bool holds(State state, int second_tries) {
    constexpr int deepest = 1'000;
    if (state.second == Follower::nowhere || failed_.contains(state) || --effort_.steps < 0 || depth_ > deepest)
      return false;
    if (!assumed_.insert(state).second) return true;
    const std::size_t earlier = trail_.size();
    trail_.push_back(state);
    ++depth_;
    const bool result = holds_onwards(state, second_tries);
    --depth_;
    for (; !result && trail_.size() > earlier; trail_.pop_back()) assumed_.erase(trail_.back());
    if (!result) failed_.insert(state);
    return result;
  }

  bool holds_onwards(State state, int second_tries) {
    const CallStacks::Frame frame = stacks_[state.first];
    const AutomatonPoint& point = automata_.point(frame.point);
    const auto holds_at = [&](int next, Follower::Places places) {
      return holds({stacks_.place(next, frame.caller), places}, second_tries);
    };
    if (point.kind == AutomatonPoint::Kind::Pass)
      return std::ranges::all_of(point.next, [&](int next) { return holds_at(next, state.second); });
    if (point.kind == AutomatonPoint::Kind::Exit) {
      if (frame.caller == CallStacks::outside) return may_end(state.second);
      const CallStacks::Frame call = stacks_[frame.caller];
      return holds({stacks_.place(automata_.point(call.point).next[0], call.caller), state.second},
                   second_tries - static_cast<int>(retried_.count(frame.caller)));
    }
    if (point.kind == AutomatonPoint::Kind::Match) {
      const auto is_matched = [&](int symbol) {
        return holds_at(point.next[0], follower_.after_symbol(state.second, symbol));
      };
      // A condition only ever takes sentences away.
      return std::ranges::all_of(narrow_.symbols[frame.point], is_matched) ||
             (!automata_.leaf_at(frame.point).consumes() && holds_at(point.next[0], state.second));
    }
    if (effort_.blurs && !automata_.is_token_call(frame.point))
      return narrow_.recursive[point.target] ? holds_blurred(state) : holds_unfolded(state, 0);
    const Follower::Places after = follower_.after_phrase(
        state.second, point.target, narrow_.sets->first[automata_.automaton(point.target).entry], [&](int wide) {
          return assume_({claim_.side, point.target, wide});
        });
    if (holds_at(point.next[0], after)) return true;
    if (automata_.is_token_call(frame.point)) return false;
    if (after != Follower::nowhere && ++second_tries > effort_.second_tries) return false;
    if (after != Follower::nowhere) retried_.insert(state.first);
    return holds_unfolded(state, second_tries);
  }

  bool may_end(Follower::Places places) {
    return follower_.may_end(places) ||
           (claim_.is_of_whole_texts && std::ranges::any_of(wide_.end_symbols, [&](int end) {
              return follower_.may_end(follower_.after_symbol(places, end));
            }));
  }

  bool holds_blurred(State state) {
    const CallStacks::Frame frame = stacks_[state.first];
    const auto [known, is_new] = symbols_in_.try_emplace(automata_.point(frame.point).target);
    if (is_new) known->second = symbols_in(narrow_, known->first);
    const auto goes_on = [&](int symbol) {
      return holds({state.first, follower_.after_symbol(state.second, symbol)}, 0);
    };
    return holds({stacks_.place(automata_.point(frame.point).next[0], frame.caller), state.second}, 0) &&
           std::ranges::all_of(known->second, goes_on);
  }

  bool holds_unfolded(State state, int second_tries) {
    constexpr int deepest = 60;
    const CallStacks::Frame frame = stacks_[state.first];
    const AutomatonPoint& call = automata_.point(frame.point);
    int repeats = 0;
    for (int outer = frame.caller; outer != CallStacks::outside; outer = stacks_[outer].caller)
      repeats += automata_.point(stacks_[outer].point).target == call.target ? 1 : 0;
    if (repeats > effort_.repeats || frame.depth > deepest) return false;
    const int caller = automata_.point(call.next[0]).kind == AutomatonPoint::Kind::Exit ? frame.caller : state.first;
    const auto holds_in = [&](int automaton) {
      return holds({stacks_.place(automata_.automaton(automaton).entry, caller), state.second}, second_tries);
    };
    const std::optional<int> as_loop = automata_.automaton(call.target).as_loop;
    return (as_loop && holds_in(*as_loop)) || ((!as_loop || effort_.repeats > 0) && holds_in(call.target));
  }

  Inclusion claim_;
  ProofEffort effort_;
  const VersionAutomata& narrow_;
  const VersionAutomata& wide_;
  const Automata& automata_;
  std::function<bool(const Inclusion&)> assume_;
  Follower follower_;
  CallStacks stacks_;
  std::set<State> assumed_, failed_;
  std::vector<State> trail_;
  std::set<int> retried_;
  std::map<int, std::set<int>> symbols_in_;
  int depth_ = 0;
};

}  // namespace

bool InclusionProver::is_likely(const Inclusion& pair) const {
  const RuleAutomaton& narrow = versions_.side(pair.side).automata.automaton(pair.narrow);
  const RuleAutomaton& wide = versions_.side(1 - pair.side).automata.automaton(pair.wide);
  if (!narrow.is_whole_rule || !wide.is_whole_rule) return narrow.excluded && wide.excluded;
  const bool cannot_be_unfolded = (versions_.side(pair.side).recursive[pair.narrow] || !narrow.is_exact()) &&
                                  (versions_.side(1 - pair.side).recursive[pair.wide] || !wide.is_exact());
  const bool has_no_partner =
      versions_.partner_of(narrow.rule) == nullptr || versions_.partner_of(wide.rule) == nullptr;
  return narrow.argument == wide.argument &&
         (versions_.partner_of(narrow.rule) == wide.rule || (has_no_partner && cannot_be_unfolded));
}

bool InclusionProver::proves(const Inclusion& claim) {
  for (assume(claim, nullptr); !queued_.empty();) {
    const Inclusion next = queued_.front();
    queued_.pop_front();
    Claim& state = claims_[next];
    state.is_queued = false;
    if (check(next)) continue;
    state.is_assumed = false;
    for (const Inclusion& dependent : std::exchange(state.dependents, {})) queue(dependent);
  }
  return claims_[claim].is_assumed;
}

bool InclusionProver::may_hold(const Inclusion& claim) const {
  const auto known = claims_.find(claim);
  return known == claims_.end() || known->second.is_assumed;
}

bool InclusionProver::assume(const Inclusion& claim, const Inclusion* dependent) {
  const auto [known, is_new] = claims_.try_emplace(claim);
  if (is_new) queue(claim);
  if (known->second.is_assumed && dependent != nullptr) known->second.dependents.insert(*dependent);
  return known->second.is_assumed;
}

/// A token takes all that it can, so one that grows may swallow its neighbour. For a phrase it must stay the same.
bool InclusionProver::assume_of_call(const Inclusion& call, const Inclusion& caller) {
  const Automata& automata = versions_.side(call.side).automata;
  const bool is_token = automata.is_token_in(call.narrow, caller.narrow);
  return assume(call, &caller) && (!is_token || assume({1 - call.side, call.wide, call.narrow}, &caller));
}

void InclusionProver::queue(const Inclusion& claim) {
  Claim& state = claims_[claim];
  if (!state.is_assumed || std::exchange(state.is_queued, true)) return;
  // A hard one waits until the easy ones have settled what it may assume.
  state.has_been_hard ? queued_.push_back(claim) : queued_.push_front(claim);
}

bool InclusionProver::check(const Inclusion& claim) {
  const RuleAutomaton& narrow = versions_.side(claim.side).automata.automaton(claim.narrow);
  const RuleAutomaton& wide = versions_.side(1 - claim.side).automata.automaton(claim.wide);
  if (wide.excluded && !(narrow.excluded && assume({1 - claim.side, *wide.excluded, *narrow.excluded}, &claim)))
    return false;
  // Space may stand inside a phrase, but not inside a lexer's token.
  if (narrow.rule->kind != wide.rule->kind && !versions_.spacing(0).by_characters &&
      versions_.spacing(claim.side).words.contains(narrow.rule->name) !=
          versions_.spacing(1 - claim.side).words.contains(wide.rule->name))
    return false;
  const bool is_plain = !wide.is_loose && !wide.is_lazy && !narrow.is_lazy;
  if (!is_plain && !(claim.side == 0 ? versions_.have_equal_graphs(narrow.graph, wide.graph)
                                     : versions_.have_equal_graphs(wide.graph, narrow.graph)))
    return false;
  const std::optional<bool> mirrored = check_mirrored(claim);
  if (mirrored.value_or(false) || !is_plain) return mirrored.value_or(false);

  const auto assume_likely = [&](const Inclusion& other) { return is_likely(other) && assume_of_call(other, claim); };
  if (claim.is_of_whole_texts) return InclusionWalk(versions_, claim, blurred_effort, assume_likely).succeeds();
  // Rules that are paired by guess rarely match.
  const bool is_guess = narrow.is_whole_rule && is_likely(claim) && versions_.partner_of(narrow.rule) != wide.rule;
  if (mirrored && !is_thorough_) return InclusionWalk(versions_, claim, slight_effort, assume_likely).succeeds();
  claims_[claim].has_been_hard = true;
  return std::ranges::any_of(full_efforts, [&](ProofEffort effort) {
    if (is_guess || hard_steps_left_ < 0) effort.steps = slight_effort.steps;
    InclusionWalk walk(versions_, claim, effort, assume_likely);
    const bool succeeds = walk.succeeds();
    hard_steps_left_ -= effort.steps - walk.steps_left();
    return succeeds;
  });
}

std::optional<bool> InclusionProver::check_mirrored(const Inclusion& claim) {
  const VersionAutomata& one = versions_.side(claim.side);
  const VersionAutomata& other = versions_.side(1 - claim.side);
  const RuleAutomaton& narrow = one.automata.automaton(claim.narrow);
  const RuleAutomaton& wide = other.automata.automaton(claim.wide);
  const int shift = wide.entry - narrow.entry;
  if (narrow.end + shift != wide.end) return std::nullopt;
  std::vector<Inclusion> calls;
  for (int number = narrow.entry; number < narrow.end; ++number) {
    const AutomatonPoint& a = one.automata.point(number);
    const AutomatonPoint& b = other.automata.point(number + shift);
    if (a.kind != b.kind || one.symbols[number] != other.symbols[number + shift] ||
        !std::ranges::equal(a.next, b.next, {}, [&](int next) { return next + shift; }))
      return std::nullopt;
    if (a.kind == AutomatonPoint::Kind::Call) calls.push_back({claim.side, a.target, b.target});
  }
  if (!std::ranges::all_of(calls, [&](const Inclusion& call) { return is_likely(call); })) return std::nullopt;
  return std::ranges::all_of(calls, [&](const Inclusion& call) { return assume_of_call(call, claim); });
}

}  // namespace ebnf2svg
