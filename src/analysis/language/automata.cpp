#include "analysis/language/automata.h"

#include "analysis/network.h"
#include "flow/patterns.h"
#include "flow/raise.h"
#include "flow/rewrites/recursion.h"
#include "grammar/letter_case.h"
#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg {

using PointKind = AutomatonPoint::Kind;

namespace {

Node without_counts(const Node& node) {
  const Node result = map_parts(node, without_counts);
  return node.is<Loop>() ? Node(Loop{}, result.parts(), node.span()) : result;
}

}  // namespace

Automata::Automata(const FlowGrammar& flows, AutomataOptions options) : flows_(flows), options_(std::move(options)) {
  if (!options_.graph_of) options_.graph_of = [&flows](const Rule& rule) { return flows.graph(rule).root; };
  for (const std::vector<std::string>& group : flows.grammar().pragmas.synonyms) {
    for (const std::string& one : group) {
      for (const std::string& other : group) {
        if (one != other) synonyms_.emplace(one, other);
      }
    }
  }
}

int Automata::add_rule(const Rule& rule, std::int64_t argument) {
  const int number = automaton_for(rule, argument, {.is_in_word = options_.by_characters});
  build_queued();
  return number;
}

int Automata::add_start(const Rule& rule, std::int64_t argument) {
  const Node call(CategoryBox{rule.name, rule.parameter.empty() ? std::nullopt : std::optional(Argument{"", argument})},
                  {}, rule.span);
  const int number = queue({.rule = &rule, .graph = call, .is_in_word = options_.by_characters, .is_start = true});
  build_queued();
  return number;
}

Edges Automata::calls() const {
  Edges calls(automata_.size());
  for (const AutomatonPoint& point : points_) {
    if (point.kind == PointKind::Call) calls[point.automaton].push_back(static_cast<std::size_t>(point.target));
  }
  return calls;
}

void Automata::solve(const std::function<bool(int point)>& update) const {
  until_stable(calls(), [&](std::size_t number) {
    bool has_changed = false;
    for (bool is_changing = true; std::exchange(is_changing, false); has_changed |= is_changing) {
      for (int point = automata_[number].end; point-- > automata_[number].entry;) is_changing |= update(point);
    }
    return has_changed;
  });
}

int Automata::automaton_for(const Rule& rule, std::int64_t argument, const RuleAutomaton& caller) {
  const bool is_in_word = caller.is_in_word || options_.words.contains(rule.name);
  const Key key{&rule, argument, is_in_word, caller.is_excluded};
  if (const auto known = numbers_.find(key); known != numbers_.end()) return known->second;
  RuleAutomaton automaton{.rule = &rule,
                          .argument = argument,
                          .graph = options_.graph_of(rule),
                          .is_in_word = is_in_word,
                          .is_excluded = caller.is_excluded,
                          .is_whole_rule = true};
  if (options_.adds_loops && rule.parameter.empty() && mentions(automaton.graph, rule.name)) {
    RuleAutomaton looped = automaton;
    looped.graph = simplify_rule(automaton.graph, rule.name, Order::Free);
    if (looped.graph != simplify(automaton.graph, Order::Free)) automaton.as_loop = queue(std::move(looped));
  }
  return numbers_[key] = queue(std::move(automaton));
}

int Automata::queue(RuleAutomaton automaton, int first_leaf) {
  automata_.push_back(std::move(automaton));
  queued_.emplace_back(count() - 1, first_leaf);
  return count() - 1;
}

void Automata::build_queued() {
  for (; !queued_.empty(); queued_.pop_front()) build(queued_.front().first, queued_.front().second);
}

void Automata::build(int number, int first_leaf) {
  RuleAutomaton& automaton = automata_[number];
  std::optional<Network> network = network_of(automaton.graph, TiedLoops::WithinTheirBounds, first_leaf);
  automaton.is_loose = !network;
  const Node uncounted = network ? Node() : without_counts(automaton.graph);
  if (!network) network = network_of(uncounted, TiedLoops::WithinTheirBounds, first_leaf);
  if (!network || points_.size() > limits::parser_points) throw too_many_states(*automaton.rule);
  for_each_node(automaton.graph, [&](const Node& node) {
    const auto* loop = node.as<Loop>();
    automaton.is_loose |= loop != nullptr && is_tied(loop->count) && !loop->count.is_lazy;
    automaton.is_lazy |= loop != nullptr && loop->count.is_lazy && automaton.rule->kind != RuleKind::Phrase;
  });
  automaton.entry = point_count();
  for (const NetworkPoint& point : network->points) {
    AutomatonPoint& added = points_.emplace_back(AutomatonPoint{
        .kind = point.next.empty() ? PointKind::Exit : PointKind::Pass, .automaton = number, .next = point.next});
    for (int& next : added.next) next += automaton.entry;
    if (point.node != nullptr && point.node->parts().empty() && !options_.is_compact && !automaton.is_start)
      added.figure_leaf = point.leaf;
  }
  for (int i = automaton.entry; const NetworkPoint& point : network->points) {
    if (point.node != nullptr && !point.node->is_bare()) fill(i, *point.node, point.leaf);
    ++i;
  }
  automaton.end = point_count();
  shorten(automaton);
}

void Automata::fill(int point, const Node& node, int first_leaf) {
  const RuleAutomaton& owner = owner_of(point);
  const auto* test = node.as<TestBox>();
  if (test != nullptr && test->guard && !holds(*test->guard, owner.argument)) return at(point).next.clear();
  if (test != nullptr && test->kind == TestKind::Condition && test->label.empty()) return;
  const Rule* rule = rule_in(node, flows_);
  const bool may_be_set = node.is<Exclusion>() ? options_.is_compact || options_.adds_loops
                                               : rule != nullptr && options_.is_compact && !owner.is_start;
  if (const std::optional<Ranges> ranges = may_be_set ? single_characters_.characters_in(node) : std::nullopt) {
    const Node box(TestBox{.kind = TestKind::CharacterSet, .label = describe(node), .ranges = *ranges}, {},
                   node.span());
    return ranges->empty() ? at(point).next.clear() : fill_leaf(point, {Leaf::Kind::Characters, box, *ranges});
  }
  if (node.is<Exclusion>()) {
    RuleAutomaton part{.rule = owner.rule,
                       .argument = owner.argument,
                       .graph = node.excluded(),
                       .is_in_word = owner.is_in_word,
                       .is_excluded = !owner.is_excluded};
    const int excluded = queue(part);
    std::tie(part.graph, part.is_excluded, part.excluded) = std::tuple(node.body(), owner.is_excluded, excluded);
    at(point).kind = PointKind::Call;
    at(point).target = queue(part, first_leaf);
  } else if (rule != nullptr) {
    const auto* call = node.as<CategoryBox>();
    at(point).kind = PointKind::Call;
    at(point).target =
        automaton_for(*rule, call != nullptr && call->argument ? value_of(*call->argument, owner.argument) : 0, owner);
  } else if (is_test(node, TestKind::Token)) {
    fill_terminal(point, node);
  } else {
    fill_leaf(point, leaf_for(node, options_.guesses && !options_.open_ended && !owner.is_in_word));
  }
}

void Automata::fill_terminal(int point, const Node& box) {
  const TestBox& test = *box.as<TestBox>();
  std::vector<std::string> spellings{test.label};
  for (auto [synonym, end] = synonyms_.equal_range(test.label); synonym != end; ++synonym)
    spellings.push_back(synonym->second);
  std::vector<int> starts{point};
  if (spellings.size() > 1) {
    const AutomatonPoint way{.automaton = at(point).automaton, .next = at(point).next};
    starts.clear();
    while (starts.size() < spellings.size()) starts.push_back(point_count() + static_cast<int>(starts.size()));
    points_.insert(points_.end(), starts.size(), way);
    at(point).next = starts;
  }
  for (std::size_t i = 0; i < spellings.size(); ++i) {
    const std::string& text = spellings[i];
    const Node whole(TestBox{.label = text, .any_case = test.any_case}, {}, box.span());
    int last = starts[i];
    if (!owner_of(point).is_in_word && !options_.split_terminals.contains(text)) {
      if (!text.empty()) fill_leaf(last, leaf_for(whole));
      continue;
    }
    for (std::size_t offset = 0; offset < text.size();) {
      if (offset > 0) at(last = point_after(last)).goes_on = true;
      const char32_t c = next_character(text, offset);
      fill_leaf(last, {Leaf::Kind::Characters, whole, ranges_for(c, test.any_case)});
    }
  }
}

void Automata::fill_leaf(int point, Leaf leaf) {
  const RuleAutomaton& owner = owner_of(point);
  bool repeats = false;
  if (leaf.kind == Leaf::Kind::Unknown && options_.guesses) {
    const bool is_open = options_.open_ended && options_.open_ended->contains(label_of(leaf.box));
    if (options_.open_ended && leaf.is_name()) leaf.guess = Guess::Nothing;
    if (is_open) leaf.guess = Guess::Anything;
    if (owner.is_excluded) leaf.guess = Guess::Nothing;
    // Inside a word, nothing shows where a token ends.
    repeats = leaf.guess == Guess::Anything || (leaf.guess == Guess::Token && owner.is_in_word);
  }
  if (repeats) {
    const int before = point;
    point = point_after(before);
    const int again = point_after(point);
    at(again).next.push_back(point);
    if (leaf.guess == Guess::Anything) at(before).next = {again};
  }
  at(point).kind = PointKind::Match;
  at(point).target = static_cast<int>(leaves_.size());
  leaves_.push_back(std::move(leaf));
}

/// Puts a new point between `point` and all that follows it.
int Automata::point_after(int point) {
  points_.push_back({.automaton = at(point).automaton, .next = at(point).next});
  at(point).next = {point_count() - 1};
  return point_count() - 1;
}

/// Leads past the points that only lead on.
void Automata::shorten(const RuleAutomaton& automaton) {
  const auto only_leads_on = [&](int number) {
    return at(number).kind == PointKind::Pass && at(number).next.size() == 1 && at(number).figure_leaf < 0;
  };
  for (int number = automaton.end; number-- > automaton.entry;) {
    for (int& next : at(number).next) {
      for (int steps = 0; only_leads_on(next) && steps < automaton.end - automaton.entry; ++steps)
        next = at(next).next[0];
    }
  }
}

}  // namespace ebnf2svg
