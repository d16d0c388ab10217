#include "analysis/compare/follower.h"

#include <algorithm>
#include <unordered_set>

namespace ebnf2svg {

int CallStacks::place(int point, int caller) {
  const auto [known, is_new] = numbers_.try_emplace(
      static_cast<std::uint64_t>(point) << 32U | static_cast<std::uint32_t>(caller), static_cast<int>(frames_.size()));
  if (is_new) frames_.push_back({point, caller, caller == outside ? 0 : frames_[caller].depth + 1});
  return known->second;
}

Follower::Follower(const VersionAutomata& version, FollowerReach reach, std::int64_t& steps_left)
    : version_(version), reach_(reach), steps_left_(steps_left) {
  numbered({});
}

Follower::Places Follower::start(int automaton) {
  const RuleAutomaton& rule = version_.automata.automaton(automaton);
  std::vector<int> places{stacks_.place(rule.entry, CallStacks::outside)};
  if (rule.as_loop)
    places.push_back(stacks_.place(version_.automata.automaton(*rule.as_loop).entry, CallStacks::outside));
  return numbered(std::move(places));
}

Follower::Places Follower::after_symbol(Places from, int symbol) {
  const auto [known, is_new] = known_steps_.try_emplace({from, symbol});
  const auto matches = [&](int point) { return std::ranges::count(version_.symbols[point], symbol) > 0; };
  if (is_new) known->second = step(from, FirstSets::Bits().set(symbol % FirstSets::Bits().size()), matches);
  return known->second;
}

Follower::Places Follower::after_phrase(Places from, int phrase, const FirstSets::Bits& first,
                                        const std::function<bool(int automaton)>& covers) {
  const auto [known, is_new] = known_steps_.try_emplace({from, -1 - phrase});
  const auto matches = [&](int point) {
    return version_.automata.point(point).kind == AutomatonPoint::Kind::Call &&
           covers(version_.automata.point(point).target);
  };
  if (is_new) known->second = step(from, first, matches);
  return known->second;
}

bool Follower::may_end(Places at) const {
  return std::ranges::any_of(*sets_[at], [&](int place) {
    bool is_empty = version_.surely_empty[stacks_[place].point];
    while (is_empty && (place = stacks_[place].caller) != CallStacks::outside)
      is_empty = version_.surely_empty[version_.automata.point(stacks_[place].point).next[0]];
    return is_empty;
  });
}

Follower::Places Follower::step(Places from, const FirstSets::Bits& first,
                                const std::function<bool(int point)>& matches) {
  constexpr std::size_t most_visits = 20'000;
  const Automata& automata = version_.automata;
  std::vector<Visit> visits;
  for (const int place : *sets_[from]) visits.push_back({place});
  std::unordered_set<int> seen;
  std::vector<int> reached;
  for (std::size_t i = 0; i < std::min(visits.size(), most_visits); ++i, --steps_left_) {
    const Visit visit = visits[i];
    const auto [number, caller, depth] = stacks_[visit.place];
    const AutomatonPoint& point = automata.point(number);
    const auto go_to = [&, caller = caller](int next) {
      // A wide choice would else number many places that are never visited.
      if (visits.size() < most_visits) visits.push_back({stacks_.place(next, caller), visit.from, visit.repeats});
    };
    if (!seen.insert(visit.place).second) continue;
    // A call that matches nothing has been passed over where it was made.
    if (point.kind == AutomatonPoint::Kind::Exit && caller != CallStacks::outside && visit.from < 0)
      visits.push_back({stacks_.place(automata.point(stacks_[caller].point).next[0], stacks_[caller].caller)});
    if (point.kind == AutomatonPoint::Kind::Pass) std::ranges::for_each(point.next, go_to);
    if (point.kind == AutomatonPoint::Kind::Pass || point.kind == AutomatonPoint::Kind::Exit) continue;
    if (matches(number)) reached.push_back(stacks_.place(point.next[0], caller));
    if (point.kind != AutomatonPoint::Kind::Call || !automata.callee_at(number).is_exact()) continue;
    const int entry = automata.callee_at(number).entry;
    if (version_.surely_empty[entry]) go_to(point.next[0]);
    if ((first & ~version_.sets->first[entry]).none() && (reach_.enters_tokens || !automata.is_token_call(number)))
      enter(visits, i);
  }
  return numbered(std::move(reached));
}

void Follower::enter(std::vector<Visit>& visits, std::size_t index) {
  const Automata& automata = version_.automata;
  const Visit call = visits[index];
  const auto [point, caller, depth] = stacks_[call.place];
  int repeats = call.repeats;
  for (int outer = call.from; outer >= 0 && repeats == call.repeats; outer = visits[outer].from)
    repeats += automata.point(stacks_[visits[outer].place].point).target == automata.point(point).target ? 1 : 0;
  // Nothing follows a last call, so right recursion needs no deeper stack.
  const int frame =
      automata.point(automata.point(point).next[0]).kind == AutomatonPoint::Kind::Exit ? caller : call.place;
  const auto go_into = [&, depth = depth](int automaton, int cost) {
    if ((reach_.enters_recursion ? cost <= reach_.repeats : !version_.recursive[automaton]) &&
        depth + (frame == call.place ? 1 : 0) <= reach_.depth)
      visits.push_back({stacks_.place(automata.automaton(automaton).entry, frame), static_cast<int>(index), cost});
  };
  const std::optional<int> as_loop = automata.callee_at(point).as_loop;
  if (as_loop) go_into(*as_loop, repeats);
  go_into(automata.point(point).target, repeats + (as_loop ? 1 : 0));
}

Follower::Places Follower::numbered(std::vector<int> places) {
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  const auto [known, is_new] = numbers_.try_emplace(std::move(places), static_cast<int>(sets_.size()));
  if (is_new) sets_.push_back(&known->first);
  return known->second;
}

}  // namespace ebnf2svg
