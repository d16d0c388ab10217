#include "analysis/compare/versions.h"

#include <algorithm>

#include "analysis/compare/folding.h"
#include "grammar/diagnostic.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

/// No text holds a surrogate. A set of nothing else stays, since it is part of a grammar for UTF-16.
Ranges in_texts(const Ranges& ranges) {
  const Ranges characters = without(ranges, {{first_surrogate, last_surrogate}});
  return characters.empty() ? ranges : characters;
}

/// A box that matches just what the leaf does.
Node box_of(const Leaf& leaf) {
  return leaf.kind == Leaf::Kind::Characters
             ? Node(TestBox{.kind = TestKind::CharacterSet, .ranges = in_texts(leaf.ranges)}, {}, Span())
             : leaf.box;
}

std::set<std::string> prose_in(const Grammar& grammar) {
  std::set<std::string> labels;
  for (const Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](const Expression& part) {
      if (const auto* prose = part.as<Prose>()) labels.insert(visible(prose->text));
      if (const auto* set = part.as<CharacterSet>(); set != nullptr && set->ranges.empty() && !set->meaning)
        labels.insert(visible(set->label));
    });
  }
  return labels;
}

}  // namespace

VersionAutomata::VersionAutomata(const FlowGrammar& flows, AutomataOptions options)
    : automata(flows, std::move(options)) {
  for (const Rule& rule : flows.grammar().rules) numbers[&rule] = automata.add_rule(rule);
  recursive = on_cycle(automata.calls());
}

VersionPair::VersionPair(const std::array<const FlowGrammar*, 2>& flows, const Renames& renames, bool heeds_case,
                         bool folds)
    : flows_(flows), renames_(renames) {
  for (const Rule& rule : flows[0]->grammar().rules) {
    const Rule* partner = flows[1]->find(renames.contains(rule.name) ? renames.at(rule.name) : rule.name);
    if (partner != nullptr) partners_.insert({{&rule, partner}, {partner, &rule}});
  }
  settle_spacing();
  find_open_ended();
  // Which rules are words is a guess that an edit can change, so terminals are split by their text and not by their
  // place.
  AutomataOptions options{.by_characters = spacings_[0].by_characters,
                          .split_terminals = terminals_in_words(),
                          .adds_loops = true,
                          .guesses = false};
  for (VersionSide i = 0; i < 2; ++i) {
    options.graph_of = [this, i, heeds_case, folds, folder = Folder(*flows.at(i))](const Rule& rule) {
      Node graph = flows_.at(i)->as_written(rule);
      if (folds && rule.kind == RuleKind::Phrase && !is_unchanged(rule, i)) {
        const Node written = std::exchange(graph, folder.folded(graph));
        has_folded_ |= graph != written;
      }
      return heeds_case ? graph : case_as_written(graph);
    };
    const Automata& automata = (sides_.at(i) = std::make_unique<VersionAutomata>(*flows.at(i), options))->automata;
    for (int point = 0; point < automata.point_count(); ++point) {
      if (automata.point(point).kind == AutomatonPoint::Kind::Match) alphabet_.survey(box_of(automata.leaf_at(point)));
    }
  }
  for (const auto& side : sides_) number_symbols(*side);
}

const Rule* VersionPair::partner_of(const Rule* rule) const {
  const auto found = partners_.find(rule);
  return found == partners_.end() ? nullptr : found->second;
}

bool VersionPair::is_unchanged(const Rule& rule, VersionSide side) const {
  const Rule* partner = partner_of(&rule);
  return partner != nullptr && have_equal_graphs(flows(0).as_written(side == 0 ? rule : *partner),
                                                 flows(1).as_written(side == 0 ? *partner : rule));
}

void VersionPair::settle_spacing() {
  spacings_ = {spacing_of(flows(0)), spacing_of(flows(1))};
  for (VersionSide side = 0; side < 2; ++side) {
    if (flows(side).grammar().rules.empty()) spacings_.at(side).by_characters = spacings_.at(1 - side).by_characters;
  }
  if (spacings_[0].by_characters != spacings_[1].by_characters)
    throw LocatedError(
        {},
        "only one version spells out its white space; --assume spacing=characters or spacing=words reads both alike");
}

void VersionPair::find_open_ended() {
  std::ranges::set_symmetric_difference(prose_in(flows(0).grammar()), prose_in(flows(1).grammar()),
                                        std::inserter(open_ended_, open_ended_.end()));
  for (VersionSide i = 0; i < 2; ++i) {
    open_ended_.insert(flows(i).grammar().unreadable.begin(), flows(i).grammar().unreadable.end());
    for (const Rule& rule : flows(i).grammar().rules) {
      if (flows(1 - i).find(rule.name) == nullptr) open_ended_.insert(rule.name);
    }
  }
}

std::set<std::string> VersionPair::terminals_in_words() const {
  std::set<std::string> terminals;
  for (VersionSide i = 0; i < 2; ++i) {
    for (const std::string& word : spacing(i).words) {
      // A rule that only lists keywords or signs is no reason to split them.
      const Expression& body = flows(i).find(word)->body;
      if (std::ranges::all_of(body.ways(), [](const Expression& way) { return way.as<Terminal>() != nullptr; }))
        continue;
      for_each_expression(body, [&](const Expression& part) {
        if (const auto* terminal = part.as<Terminal>()) terminals.insert(terminal->text);
      });
    }
  }
  return terminals;
}

void VersionPair::number_symbols(VersionAutomata& side) {
  const Automata& automata = side.automata;
  const auto symbols_at = [&](int point) {
    const Leaf& leaf = automata.leaf_at(point);
    const std::string label = label_of(leaf.box);
    // What could not be read is like nothing in the other version.
    const bool is_unreadable = has_unreadable_rule(automata.flows().grammar(), label);
    return is_unreadable ? std::vector{alphabet_.opaque((&side == sides_[0].get() ? "old " : "new ") + label, {label})}
                         : alphabet_.symbols_of(box_of(leaf));
  };
  side.symbols.resize(automata.point_count());
  for (int point = 0; point < automata.point_count(); ++point) {
    if (automata.point(point).kind != AutomatonPoint::Kind::Match) continue;
    side.symbols[point] = symbols_at(point);
    if (automata.leaf_at(point).kind == Leaf::Kind::EndOfText)
      side.end_symbols.insert(side.symbols[point].begin(), side.symbols[point].end());
  }
  side.sets.emplace(automata, [&](int point) {
    FirstSets::Bits bits;
    for (const int symbol : side.symbols[point]) bits.set(symbol % bits.size());
    return bits;
  });
  side.surely_empty.resize(automata.point_count());
  automata.solve([&](int number) {
    const AutomatonPoint& point = automata.point(number);
    const bool calls_empty = point.kind == AutomatonPoint::Kind::Call && automata.callee_at(number).is_exact() &&
                             side.surely_empty[automata.callee_at(number).entry];
    const bool goes_on = std::ranges::any_of(point.next, [&](int next) -> bool { return side.surely_empty[next]; });
    const bool is_empty = point.kind == AutomatonPoint::Kind::Exit ||
                          (goes_on && (calls_empty || point.kind == AutomatonPoint::Kind::Pass));
    return is_empty && !side.surely_empty[number] && (side.surely_empty[number] = true);
  });
  side.sentences.emplace(automata, open_ended_, alphabet_.cuts());
}

Node case_as_written(const Node& graph) {
  const auto* test = graph.as<TestBox>();
  if (test == nullptr || !test->any_case) return map_parts(graph, case_as_written);
  TestBox exact = *test;
  exact.any_case = false;
  return {std::move(exact), {}, graph.span()};
}

}  // namespace ebnf2svg
