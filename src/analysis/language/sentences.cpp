#include "analysis/language/sentences.h"

#include <algorithm>
#include <iterator>
#include <queue>
#include <span>

#include "flow/patterns.h"
#include "flow/raise.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

// Every step costs a little, so that a cheapest way never runs in a circle.
constexpr std::int64_t cost_of_leaf = 1000;
constexpr std::int64_t cost_of_name = 3 * cost_of_leaf;
constexpr std::int64_t cost_of_prose = 50 * cost_of_leaf;
constexpr std::int64_t out_of_reach = 2000 * cost_of_leaf;
constexpr std::size_t most_route_steps = 50'000;

}  // namespace

Sentences::Sentences(const Automata& automata, const std::set<std::string>& avoided, const std::set<char32_t>& telling)
    : automata_(automata),
      leaf_costs_(static_cast<std::size_t>(automata.point_count()), 1),
      rest_(leaf_costs_.size(), out_of_reach) {
  std::ranges::copy_if(telling, std::back_inserter(rare_characters_),
                       [](char32_t c) { return (c < ' ' || c > '~') && !is_surrogate(c) && c <= last_code_point; });
  for (int point = 0; point < automata.point_count(); ++point) {
    if (automata.owner_of(point).is_loose) leaf_costs_[point] = out_of_reach;
    if (automata.point(point).kind != AutomatonPoint::Kind::Match || automata.owner_of(point).is_loose) continue;
    const Leaf& leaf = automata.leaf_at(point);
    std::int64_t& cost = leaf_costs_[point];
    if (leaf.consumes()) cost = cost_of_leaf;
    if (leaf.kind == Leaf::Kind::Condition) cost = cost_of_prose;
    if (leaf.kind == Leaf::Kind::Unknown) cost = leaf.is_name() ? cost_of_name : cost_of_prose;
    if (leaf.kind == Leaf::Kind::Unknown && avoided.contains(label_of(leaf.box))) cost = out_of_reach;
  }
  automata.solve([&](int point) {
    const bool is_exit = automata.point(point).kind == AutomatonPoint::Kind::Exit;
    const std::int64_t rest =
        is_exit
            ? 0
            : cost_at(point) + (automata.point(point).next.empty() ? out_of_reach : rest_from(cheapest_next(point)));
    std::int64_t& known = rest_[point];
    return std::exchange(known, std::min(known, rest)) > rest;
  });
}

std::int64_t Sentences::cost_at(int point) const {
  const bool is_call = automata_.point(point).kind == AutomatonPoint::Kind::Call;
  return leaf_costs_[point] + (is_call ? rest_from(automata_.callee_at(point).entry) : 0);
}

int Sentences::cheapest_next(int point) const {
  return std::ranges::min(automata_.point(point).next, {}, [&](int next) { return rest_from(next); });
}

Route Sentences::with_shortest_rests(const Route& route) const {
  Route whole;
  for (const RouteStep& step : route) {
    if (step.kind != RouteStep::Kind::Rest) whole.push_back(step);
    for (int point = step.point;
         step.kind == RouteStep::Kind::Rest && automata_.point(point).kind != AutomatonPoint::Kind::Exit;
         point = cheapest_next(point)) {
      if (automata_.point(point).kind == AutomatonPoint::Kind::Match) whole.push_back({RouteStep::Kind::Match, point});
      if (automata_.point(point).kind == AutomatonPoint::Kind::Call) whole.push_back({RouteStep::Kind::Name, point});
    }
  }
  return whole;
}

std::optional<Route> Sentences::filled(const Route& route, std::mt19937* random) const {
  Route whole;
  for (const RouteStep& step : route) {
    // One gap in two stays short, so that the others are not lost in a long sentence.
    std::mt19937* const dice = random != nullptr && (*random)() % 2 == 0 ? random : nullptr;
    if (step.kind == RouteStep::Kind::Rest &&
        (rest_from(step.point) >= out_of_reach || !fill_rest(step.point, whole, dice, 0)))
      return std::nullopt;
    if (step.kind <= RouteStep::Kind::Name && cost_at(step.point) >= out_of_reach) return std::nullopt;
    if (step.kind == RouteStep::Kind::Name && !fill_call(step.point, whole, dice, 0)) return std::nullopt;
    if (step.kind != RouteStep::Kind::Name && step.kind != RouteStep::Kind::Rest) whole.push_back(step);
  }
  return whole;
}

bool Sentences::fill_call(int call, Route& route, std::mt19937* random, int depth) const {
  route.push_back({RouteStep::Kind::Enter, call});
  const bool is_filled = fill_rest(automata_.callee_at(call).entry, route, random, depth + 1);
  route.push_back({RouteStep::Kind::Leave, call});
  return is_filled;
}

bool Sentences::fill_rest(int point, Route& route, std::mt19937* random, int depth) const {
  constexpr int deepest = 1000;
  constexpr int deepest_random = 5;
  constexpr int most_random_steps = 30;
  constexpr std::int64_t most_detour = 100 * cost_of_leaf;
  if (depth > deepest || route.size() > most_route_steps) return false;
  for (int steps = 0; automata_.point(point).kind != AutomatonPoint::Kind::Exit; ++steps) {
    const AutomatonPoint& here = automata_.point(point);
    if (depth > deepest_random || steps > most_random_steps) random = nullptr;
    if (here.kind == AutomatonPoint::Kind::Match)
      route.push_back(
          {RouteStep::Kind::Match, point, random != nullptr ? any_spelling(automata_.leaf_at(point), *random) : ""});
    if (here.kind == AutomatonPoint::Kind::Call && !fill_call(point, route, random, depth)) return false;
    const int any = random != nullptr ? here.next[(*random)() % here.next.size()] : cheapest_next(point);
    point = rest_from(any) < std::min(rest_from(cheapest_next(point)) + most_detour, out_of_reach)
                ? any
                : cheapest_next(point);
  }
  return true;
}

std::vector<std::pair<int, RouteContext>> Sentences::contexts(int root, const std::vector<int>& points,
                                                              std::size_t most) const {
  // The cost of all that lies outside each point's own way to its exit, and the point before it.
  std::vector<std::pair<std::int64_t, int>> best(rest_.size(), {out_of_reach, -1});
  std::priority_queue<std::pair<std::int64_t, int>, std::vector<std::pair<std::int64_t, int>>, std::greater<>> open;
  const auto reach = [&](int point, std::int64_t cost, int from) {
    if (cost >= best[point].first) return;
    best[point] = {cost, from};
    open.emplace(cost, point);
  };
  for (reach(automata_.automaton(root).entry, 0, -1); !open.empty();) {
    const auto [cost, point] = open.top();
    open.pop();
    const AutomatonPoint& here = automata_.point(point);
    if (cost > best[point].first) continue;
    for (const int next : here.next) reach(next, cost + cost_at(point), point);
    if (here.kind == AutomatonPoint::Kind::Call)
      reach(automata_.callee_at(point).entry, cost + 1 + rest_from(here.next[0]), point);
  }
  std::vector<std::pair<std::int64_t, int>> ranked;
  for (const int point : points) {
    const std::int64_t cost =
        automata_.point(point).next.empty() ? out_of_reach : best[point].first + rest_from(cheapest_next(point));
    if (cost < out_of_reach) ranked.emplace_back(cost, point);
  }
  std::ranges::sort(ranked);
  std::vector<std::pair<int, RouteContext>> found;
  for (const auto& [cost, target] : std::span(ranked).first(std::min(most, ranked.size()))) {
    RouteContext context{.after = {{RouteStep::Kind::Rest, cheapest_next(target)}}};
    for (int point = target, from = 0; (from = best[point].second) >= 0; point = from) {
      const AutomatonPoint& earlier = automata_.point(from);
      if (point == automata_.owner_of(point).entry) {
        context.before.push_back({RouteStep::Kind::Enter, from});
        context.after.push_back({RouteStep::Kind::Leave, from});
        context.after.push_back({RouteStep::Kind::Rest, earlier.next[0]});
      } else if (earlier.kind != AutomatonPoint::Kind::Pass) {
        context.before.push_back(
            {earlier.kind == AutomatonPoint::Kind::Call ? RouteStep::Kind::Name : RouteStep::Kind::Match, from});
      }
    }
    std::ranges::reverse(context.before);
    found.emplace_back(target, std::move(context));
  }
  return found;
}

/// Nothing, which stands for the plainest, unless it is a set.
std::string Sentences::any_spelling(const Leaf& leaf, std::mt19937& random) const {
  if (is_test(leaf.box, TestKind::Token)) return "";
  if (!rare_characters_.empty() && random() % 3 == 0) {
    const char32_t rare = rare_characters_[random() % rare_characters_.size()];
    if (without({{rare, rare}}, leaf.ranges).empty()) return to_utf8(rare);
  }
  const Ranges printable = without(leaf.ranges, complement({{' ', '~'}}));
  if (printable.empty()) return "";
  const CharacterRange range = printable[random() % printable.size()];
  // Grammars differ most at the ends of ranges.
  const auto offset = static_cast<char32_t>(random() % 2 == 0 ? 0 : random() % (range.last - range.first + 1));
  return to_utf8(range.first + offset);
}

std::string Sentences::spelling_at(const RouteStep& step) const {
  const Leaf& leaf = automata_.leaf_at(step.point);
  if (!leaf.consumes() || !step.spelling.empty()) return leaf.consumes() ? step.spelling : "";
  if (leaf.kind == Leaf::Kind::Unknown) return leaf.placeholder();
  if (leaf.kind == Leaf::Kind::Text || sole_character(leaf.test().label) == leaf.ranges.front().first)
    return leaf.test().label;
  return to_utf8(plainest_in(leaf.ranges));
}

std::vector<std::string> Sentences::tokens_of(const Route& route, const std::set<std::string>& words) const {
  std::vector<std::string> tokens;
  int open_words = 0;
  for (const RouteStep& step : route) {
    if (step.kind == RouteStep::Kind::Match) {
      if (tokens.empty() || (open_words == 0 && !automata_.point(step.point).goes_on)) tokens.emplace_back();
      tokens.back() += spelling_at(step);
    } else if (const RuleAutomaton& callee = automata_.callee_at(step.point);
               callee.is_whole_rule && words.contains(callee.rule->name)) {
      if (step.kind == RouteStep::Kind::Enter && open_words == 0) tokens.emplace_back();
      open_words += step.kind == RouteStep::Kind::Enter ? 1 : -1;
    }
  }
  std::erase(tokens, "");
  return tokens;
}

std::vector<Symbol> Sentences::symbols_of(const Route& route) const {
  std::vector<Symbol> symbols;
  for (const RouteStep& step : with_shortest_rests(route)) {
    if (step.kind == RouteStep::Kind::Name) {
      const RuleAutomaton& callee = automata_.callee_at(step.point);
      const std::string argument = callee.rule->parameter.empty() ? "" : std::to_string(callee.argument);
      symbols.push_back({callee.is_whole_rule ? callee.rule->name + argument
                                              : "(" + describe(callee.graph) + " - " +
                                                    describe(automata_.automaton(*callee.excluded).graph) + ")"});
    }
    if (step.kind != RouteStep::Kind::Match || spelling_at(step).empty()) continue;
    const Leaf& leaf = automata_.leaf_at(step.point);
    if (leaf.kind == Leaf::Kind::Unknown) {
      symbols.push_back({label_of(leaf.box)});
    } else if (automata_.point(step.point).goes_on && !symbols.empty()) {
      symbols.back().label += spelling_at(step);
    } else {
      symbols.push_back({spelling_at(step), true});
    }
  }
  return symbols;
}

}  // namespace ebnf2svg
