#include "analysis/compare/examples.h"

#include <algorithm>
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

/// With a space only where two would run together.
std::string tightly_joined(const std::vector<std::string>& tokens) {
  const auto is_in_name = [](char c) { return is_alnum(c) || c == '_' || !is_ascii(c); };
  std::string text;
  for (const std::string& token : tokens)
    text += (!text.empty() && is_in_name(text.back()) && is_in_name(token[0]) ? " " : "") + token;
  return text;
}

}  // namespace

Inclusion claim_of(const VersionPair& versions, const RulePair& pair, VersionSide side) {
  return {side, versions.side(side).numbers.at(pair.at(side)), versions.side(1 - side).numbers.at(pair.at(1 - side))};
}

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

void ExampleFinder::set_effort(std::size_t random_tries, std::int64_t steps) {
  random_tries_ = random_tries;
  steps_left_ = dead_end_steps_left_ = steps;
}

void ExampleFinder::search_dead_ends(const RulePair& pair, VersionSide side,
                                     const std::function<bool(const Inclusion&)>& covers) {
  constexpr std::int64_t most_steps = 150'000;
  if (found_.at(side).contains(pair) || steps_left_ < 0 || dead_end_steps_left_ < 0) return;
  std::int64_t steps = most_steps;
  try_routes(pair, side, dead_ends(versions_, claim_of(versions_, pair, side), covers, steps));
  dead_end_steps_left_ -= most_steps - steps;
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

void ExampleFinder::search_exceptions(const RulePair& pair, VersionSide side) {
  constexpr std::size_t most_exceptions = 12;
  if (found_.at(side).contains(pair) || found_.at(1 - side).empty() || steps_left_ < 0) return;
  const VersionAutomata& version = versions_.side(side);
  std::vector<int> calls;
  for (int point = 0; point < version.automata.point_count(); ++point) {
    if (version.automata.point(point).kind == AutomatonPoint::Kind::Call && version.automata.callee_at(point).excluded)
      calls.push_back(point);
  }
  std::vector<Route> routes;
  for (const auto& [call, context] :
       version.sentences->contexts(version.numbers.at(pair.at(side)), calls, most_exceptions)) {
    // Any leaf of its body will carry the text.
    const Route body = version.sentences->filled({{RouteStep::Kind::Name, call}}).value_or(Route());
    const auto leaf = std::ranges::find(body, RouteStep::Kind::Match, &RouteStep::kind);
    for (const RulePair& other : leaf != body.end() ? found_in_order_.at(1 - side) : std::vector<RulePair>())
      routes.push_back(
          joined_routes({context.before,
                         {{RouteStep::Kind::Match, leaf->point, found_.at(1 - side).at(other).example.text}},
                         context.after}));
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
  std::vector<Route> telling;
  for (auto route = routes.begin(); route != routes.end() && telling.size() < most_kept; ++route) {
    if (tells(pair, side, sentences.filled(*route))) telling.push_back(*route);
  }
  for (std::size_t i = 0; telling.empty() && !routes.empty() && i < random_tries_; ++i) {
    std::mt19937 random(static_cast<unsigned>(i));
    const std::optional<Route> filled = sentences.filled(routes[i % routes.size()], &random);
    if (tells(pair, side, filled)) telling = {shortened(pair, side, *filled), *filled};
  }
  if (telling.empty()) return;
  found_.at(side).emplace(
      pair, Found{{sentences.symbols_of(telling[0]), text_of(pair, side, *sentences.filled(telling[0]))}, telling});
  found_in_order_.at(side).push_back(pair);
}

/// With each call left open whose shortest sentence does as well.
Route ExampleFinder::shortened(const RulePair& pair, VersionSide side, Route route) {
  for (std::ptrdiff_t begin = 0; begin < std::ssize(route); ++begin) {
    if (route[begin].kind != RouteStep::Kind::Enter) continue;
    std::ptrdiff_t end = begin + 1;
    for (int depth = 1; depth > 0; ++end)
      depth += static_cast<int>(route[end].kind == RouteStep::Kind::Enter) -
               static_cast<int>(route[end].kind == RouteStep::Kind::Leave);
    Route shorter = route;
    shorter.erase(shorter.begin() + begin + 1, shorter.begin() + end);
    shorter[begin].kind = RouteStep::Kind::Name;
    if (tells(pair, side, versions_.side(side).sentences->filled(shorter))) route = std::move(shorter);
  }
  return route;
}

std::string ExampleFinder::text_of(const RulePair& pair, VersionSide side, const Route& filled) const {
  const Spacing& spacing = versions_.spacing(side);
  const bool is_spaced = spacing.skips_space() && !spacing.words.contains(pair.at(side)->name);
  return joined(versions_.side(side).sentences->tokens_of(filled, spacing.words), is_spaced ? " " : "");
}

bool ExampleFinder::tells(const RulePair& pair, VersionSide side, const std::optional<Route>& filled) {
  if (!filled || steps_left_ < 0) return false;
  const std::string text = text_of(pair, side, *filled);
  const auto [known, is_new] = tried_.try_emplace({pair, side, text});
  if (is_new)
    known->second = (pair.at(1 - side) == nullptr || other_rejects(pair, side, *filled, text)) &&
                    accepts(side, false, pair.at(side), text) == true;
  return known->second;
}

bool ExampleFinder::other_rejects(const RulePair& pair, VersionSide side, const Route& filled,
                                  const std::string& text) {
  const Sentences& sentences = *versions_.side(side).sentences;
  const Spacing& spacing = versions_.spacing(side);
  const auto rejects = [&](bool is_separated, const std::string& form) {
    return accepts(1 - side, is_separated, pair.at(1 - side), form) == false;
  };
  if (!rejects(false, text)) return false;
  if (spacing.by_characters || has_trait(versions_.flows(side).grammar(), &NotationTraits::has_lexer)) return true;
  // Which rules are words is a guess, so it must not be rejected just for where its spaces stand.
  if (spacing.words == versions_.spacing(1 - side).words) return true;
  const std::string tight = tightly_joined(sentences.tokens_of(filled, spacing.words));
  std::string separated;
  for (const std::string& token : sentences.tokens_of(filled, {})) separated += token + token_separator;
  return (tight == text || rejects(false, tight)) && (order_ != Order::Free || rejects(true, separated));
}

const TextParser& ExampleFinder::parser_for(VersionSide side, bool is_separated) {
  if (const auto known = parsers_.find({side, is_separated}); known != parsers_.end()) return known->second;
  TextParserOptions options{.spacing = versions_.spacing(side),
                            .order = order_,
                            .is_separated = is_separated,
                            .open_ended = versions_.open_ended()};
  return parsers_.try_emplace({side, is_separated}, versions_.flows(side), starts_.at(side), std::move(options))
      .first->second;
}

std::optional<bool> ExampleFinder::accepts(VersionSide side, bool is_separated, const Rule* rule,
                                           const std::string& text) {
  constexpr std::int64_t most_steps = 200'000;
  constexpr std::int64_t cost_of_starting = 500;
  std::int64_t steps = most_steps;
  std::optional<bool> answer;
  const TextParser& parser = parser_for(side, is_separated);
  try {
    const ParsedText parsed = parser.parse(text, {rule, 0}, steps);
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
