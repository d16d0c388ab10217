#include "analysis/compare/examples.h"

#include <random>
#include <stdexcept>

#include "analysis/compare/dead_ends.h"

namespace ebnf2svg {
namespace {

Route joined_routes(std::initializer_list<Route> parts) {
  Route whole;
  for (const Route& part : parts) whole.insert(whole.end(), part.begin(), part.end());
  return whole;
}

}  // namespace

ExampleFinder::ExampleFinder(const VersionPair& versions, const std::vector<RulePair>& pairs, Order order)
    : versions_(versions), order_(order) {
  for (const RulePair& pair : pairs) {
    for (VersionSide side = 0; side < 2; ++side) {
      if (pair.at(side) != nullptr) starts_.at(side).emplace_back(pair.at(side), 0);
    }
  }
}

std::optional<Example> ExampleFinder::example(const RulePair& pair, VersionSide side) const {
  const auto found = found_.at(side).find(pair);
  return found == found_.at(side).end() ? std::nullopt : std::optional(found->second.example);
}

void ExampleFinder::set_effort(std::size_t random_tries) {
  random_tries_ = random_tries;
  steps_left_ = limits::example_steps;
}

void ExampleFinder::search_dead_ends(const RulePair& pair, VersionSide side,
                                     const std::function<bool(const Inclusion&)>& covers) {
  if (found_.at(side).contains(pair) || steps_left_ < 0) return;
  const Inclusion claim{side, versions_.side(side).numbers.at(pair.at(side)),
                        versions_.side(1 - side).numbers.at(pair.at(1 - side))};
  try_routes(pair, side, dead_ends(versions_, claim, covers));
}

void ExampleFinder::search_uses(const RulePair& pair, VersionSide side) {
  constexpr std::size_t most_uses = 24;
  if (found_.at(side).contains(pair) || found_.at(side).empty() || steps_left_ < 0) return;
  const VersionAutomata& version = versions_.side(side);
  std::map<int, const Found*> by_automaton;
  for (const RulePair& other : found_in_order_.at(side))
    by_automaton[version.numbers.at(other.at(side))] = &found_.at(side).at(other);
  std::vector<int> calls;
  for (int point = 0; point < version.automata.point_count(); ++point) {
    const AutomatonPoint& call = version.automata.point(point);
    if (call.kind == AutomatonPoint::Kind::Call && by_automaton.contains(call.target)) calls.push_back(point);
  }
  std::vector<Route> routes;
  for (const auto& [call, context] : version.sentences->contexts(version.numbers.at(pair.at(side)), calls, most_uses)) {
    for (const Route& inner : by_automaton.at(version.automata.point(call).target)->routes)
      routes.push_back(joined_routes(
          {context.before, {{RouteStep::Kind::Enter, call}}, inner, {{RouteStep::Kind::Leave, call}}, context.after}));
  }
  try_routes(pair, side, routes);
}

void ExampleFinder::search_boxes(const RulePair& pair, VersionSide side, const std::vector<RulePair>& changed) {
  constexpr std::size_t most_boxes = 150;
  if (found_.at(side).contains(pair) || steps_left_ < 0) return;
  const VersionAutomata& version = versions_.side(side);
  std::vector<int> points;
  for (const RulePair& other : changed) {
    if (other.at(side) == nullptr) continue;
    const RuleAutomaton& automaton = version.automata.automaton(version.numbers.at(other.at(side)));
    for (int point = automaton.entry; point < automaton.end; ++point) {
      const AutomatonPoint::Kind kind = version.automata.point(point).kind;
      if (kind == AutomatonPoint::Kind::Match || kind == AutomatonPoint::Kind::Call) points.push_back(point);
    }
  }
  std::vector<Route> routes;
  for (const auto& [point, context] :
       version.sentences->contexts(version.numbers.at(pair.at(side)), points, most_boxes)) {
    const bool is_call = version.automata.point(point).kind == AutomatonPoint::Kind::Call;
    routes.push_back(joined_routes(
        {context.before, {{is_call ? RouteStep::Kind::Name : RouteStep::Kind::Match, point}}, context.after}));
  }
  try_routes(pair, side, routes);
}

void ExampleFinder::take_shortest(const RulePair& pair, VersionSide side) {
  const VersionAutomata& version = versions_.side(side);
  try_routes(pair, side,
             {{{RouteStep::Kind::Rest, version.automata.automaton(version.numbers.at(pair.at(side))).entry}}});
}

/// First with each name as short as it can be. That may be accepted by some other way, so then at random.
void ExampleFinder::try_routes(const RulePair& pair, VersionSide side, const std::vector<Route>& routes) {
  constexpr std::size_t most_kept = 6;

  const Sentences& sentences = *versions_.side(side).sentences;
  std::optional<Found> found;
  for (std::size_t i = 0; !routes.empty() && i < routes.size() + (found ? 0 : random_tries_) && steps_left_ >= 0; ++i) {
    const Route& route = routes[i % routes.size()];
    std::mt19937 random(static_cast<unsigned>(i));
    const std::optional<Route> filled = sentences.filled(route, i < routes.size() ? nullptr : &random);
    const std::optional<std::string> text = filled ? telling_text(pair, side, *filled) : std::nullopt;
    if (!text) continue;
    const Route& shown = i < routes.size() ? route : *filled;
    if (!found) found = Found{{sentences.symbols_of(shown), *text}};
    found->routes.push_back(shown);
    if (found->routes.size() == most_kept) break;
  }
  if (!found) return;
  found_.at(side).emplace(pair, std::move(*found));
  found_in_order_.at(side).push_back(pair);
}

std::optional<std::string> ExampleFinder::telling_text(const RulePair& pair, VersionSide side, const Route& filled) {
  const Sentences& sentences = *versions_.side(side).sentences;
  const Spacing& spacing = versions_.spacing(side);
  const bool is_spaced = !spacing.by_characters && !spacing.words.contains(pair.at(side)->name);
  std::string text = joined(sentences.tokens_of(filled, spacing.words), is_spaced ? " " : "");
  if (!tried_.emplace(pair, side, text).second) return std::nullopt;
  const Rule* other = pair.at(1 - side);
  if ((other != nullptr && accepts(1 - side, false, other, text) != false) ||
      accepts(side, false, pair.at(side), text) != true)
    return std::nullopt;
  // It must not be rejected just because the other version is guessed to have other words.
  if (other == nullptr || order_ != Order::Free || spacing.words == versions_.spacing(1 - side).words ||
      has_trait(versions_.flows(side).grammar(), &NotationTraits::has_lexer))
    return text;
  std::string separated;
  for (const std::string& token : sentences.tokens_of(filled, {})) separated += token + token_separator;
  return accepts(1 - side, true, other, separated) == false ? std::optional(std::move(text)) : std::nullopt;
}

std::optional<bool> ExampleFinder::accepts(VersionSide side, bool is_separated, const Rule* rule,
                                           const std::string& text) {
  constexpr std::int64_t most_steps = 200'000;
  constexpr std::int64_t cost_of_starting = 500;
  std::int64_t steps = most_steps;
  std::optional<bool> answer;
  TextParserOptions options{.spacing = versions_.spacing(side),
                            .order = order_,
                            .is_separated = is_separated,
                            .open_ended = versions_.open_ended()};
  const TextParser& parser =
      parsers_.try_emplace({side, is_separated}, versions_.flows(side), starts_.at(side), std::move(options))
          .first->second;
  try {
    const ParsedText parsed = parser.parse(text, {rule, 0}, &steps);
    // What is assumed only ever lets a text pass, unless order counts.
    const bool is_sure =
        parsed.verdict.accepted ? !parsed.assumes_conditions : order_ == Order::Free || parsed.assumptions.empty();
    if (is_sure) answer = parsed.verdict.accepted;
  } catch (const std::runtime_error&) {
    answer = std::nullopt;  // Past a limit, or Richards' parser would not end.
  }
  steps_left_ -= most_steps - steps + cost_of_starting;
  return answer;
}

}  // namespace ebnf2svg
