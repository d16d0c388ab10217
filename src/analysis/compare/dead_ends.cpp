#include "analysis/compare/dead_ends.h"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "flow/patterns.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

class DeadEndSearch {
 public:
  DeadEndSearch(const VersionPair& versions, const Inclusion& claim,
                const std::function<bool(const Inclusion&)>& covers, std::int64_t& steps_left)
      : versions_(versions),
        claim_(claim),
        covers_(covers),
        narrow_(versions.side(claim.side)),
        automata_(narrow_.automata),
        steps_left_(steps_left),
        follower_(versions.side(1 - claim.side), {.repeats = 1, .enters_tokens = true}, steps_left_) {}

  std::vector<Route> run() && {
    constexpr std::size_t most_routes = 60;
    reach({stacks_.place(automata_.automaton(claim_.narrow).entry, CallStacks::outside), follower_.start(claim_.wide)},
          true);
    for (; !open_.empty() && steps_left_ > 0 && routes_.size() < most_routes; --steps_left_) {
      const int index = open_.front();
      open_.pop_front();
      expand(index);
    }
    std::vector<Route> routes;
    for (auto& [length, route] : routes_) routes.push_back(std::move(route));
    return routes;
  }

 private:
  struct Visit {
    int place = 0;
    Follower::Places followed = Follower::nowhere;
    int from = -1;
    std::optional<RouteStep> step;
  };

  void reach(Visit visit, bool is_free) {
    if (!seen_.emplace(visit.place, visit.followed).second && visit.followed != Follower::nowhere) return;
    visits_.push_back(std::move(visit));
    const int index = static_cast<int>(visits_.size()) - 1;
    if (visits_.back().followed == Follower::nowhere) return add_route(index);
    is_free ? open_.push_front(index) : open_.push_back(index);
  }

  void expand(int index) {
    constexpr int deepest = 40;
    const int place = visits_[index].place;
    const Follower::Places followed = visits_[index].followed;
    const CallStacks::Frame frame = stacks_[place];
    const AutomatonPoint& point = automata_.point(frame.point);
    const auto at = [&](int next) { return stacks_.place(next, frame.caller); };
    if (point.kind == AutomatonPoint::Kind::Pass) {
      std::for_each(point.next.rbegin(), point.next.rend(), [&](int next) {
        reach({at(next), followed, index}, true);
      });
    } else if (point.kind == AutomatonPoint::Kind::Match) {
      expand_match(index, at(point.next[0]));
    } else if (point.kind == AutomatonPoint::Kind::Call) {
      const Follower::Places after = follower_.after_phrase(
          followed, point.target, narrow_.sets->first[automata_.automaton(point.target).entry], [&](int wide) {
            return covers_({claim_.side, point.target, wide});
          });
      if (after != Follower::nowhere || frame.depth == deepest)
        return reach({at(point.next[0]), after, index, RouteStep{RouteStep::Kind::Name, frame.point}}, false);
      reach({stacks_.place(automata_.automaton(point.target).entry, place), followed, index,
             RouteStep{RouteStep::Kind::Enter, frame.point}},
            false);
    } else if (frame.caller != CallStacks::outside) {
      const CallStacks::Frame call = stacks_[frame.caller];
      reach({stacks_.place(automata_.point(call.point).next[0], call.caller), followed, index,
             RouteStep{RouteStep::Kind::Leave, call.point}},
            true);
    } else if (!follower_.may_end(followed)) {
      add_route(index);
    }
  }

  void expand_match(int index, int next) {
    constexpr int most_dead_symbols = 2;
    const int point = stacks_[visits_[index].place].point;
    const Leaf& leaf = automata_.leaf_at(point);
    std::vector<std::pair<std::string, int>> spellings;
    for (const int symbol : narrow_.symbols[point])
      spellings.emplace_back(leaf.kind == Leaf::Kind::Unknown ? "" : versions_.alphabet().spelling(symbol), symbol);
    // The terminal as it is written, then what is easy to type.
    const auto rank = [&](const std::string& text) {
      return std::tuple(!contains(label_of(leaf.box), text) || !is_test(leaf.box, TestKind::Token),
                        text.empty() || !is_alnum(text[0]), visible(text) != text, text.size());
    };
    std::stable_sort(spellings.begin(), spellings.end(),
                     [&](const auto& a, const auto& b) { return rank(a.first) < rank(b.first); });
    for (int dead = 0; const auto& [spelling, symbol] : spellings) {
      Follower::Places after = follower_.after_symbol(visits_[index].followed, symbol);
      if (after == Follower::nowhere && !leaf.consumes()) after = visits_[index].followed;
      if (after != Follower::nowhere || dead++ < most_dead_symbols)
        reach({next, after, index, RouteStep{RouteStep::Kind::Match, point, spelling}}, false);
    }
  }

  void add_route(int index) {
    Route route;
    for (int at = index; at >= 0; at = visits_[at].from) {
      if (visits_[at].step) route.push_back(*visits_[at].step);
    }
    std::ranges::reverse(route);
    int point = stacks_[visits_[index].place].point;
    for (int caller = stacks_[visits_[index].place].caller;; caller = stacks_[caller].caller) {
      route.push_back({RouteStep::Kind::Rest, point});
      if (caller == CallStacks::outside) break;
      route.push_back({RouteStep::Kind::Leave, stacks_[caller].point});
      point = automata_.point(stacks_[caller].point).next[0];
    }
    if (!narrow_.sentences->filled(route)) return;
    const std::size_t length = narrow_.sentences->symbols_of(route).size();
    routes_.emplace(length, std::move(route));
  }

  const VersionPair& versions_;
  Inclusion claim_;
  const std::function<bool(const Inclusion&)>& covers_;
  const VersionAutomata& narrow_;
  const Automata& automata_;
  std::int64_t& steps_left_;
  Follower follower_;
  CallStacks stacks_;
  std::vector<Visit> visits_;
  std::deque<int> open_;
  std::set<std::pair<int, Follower::Places>> seen_;
  std::multimap<std::size_t, Route> routes_;  ///< By their lengths.
};

}  // namespace

std::vector<Route> dead_ends(const VersionPair& versions, const Inclusion& claim,
                             const std::function<bool(const Inclusion&)>& covers, std::int64_t& steps_left) {
  return DeadEndSearch(versions, claim, covers, steps_left).run();
}

}  // namespace ebnf2svg
