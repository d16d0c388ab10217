#include "tests/support/language.h"

#include <map>
#include <span>
#include <tuple>
#include <utility>

#include "grammar/text.h"

namespace ebnf2svg::testing {
namespace {

using States = std::set<int>;

/// `pass(from, to)` adds one round of the body, and `back(from, to)` what lies between two rounds.
template <class Pass, class Back>
void add_rounds(Machine& machine, const Count& count, int from, int to, const Pass& pass, const Back& back) {
  const std::int64_t least = std::max<std::int64_t>(count.least, 1);
  for (std::int64_t round = 1; round <= count.most.value_or(least); ++round) {
    const int start = machine.add_state();
    const int end = machine.add_state();
    machine.add_move(from, "", start);
    pass(start, end);
    if (round >= least) machine.add_move(end, "", to);
    from = count.most || round < least ? machine.add_state() : start;
    back(end, from);
  }
}

template <class Tree, class Add>
void add_in_turn(Machine& machine, const std::vector<Tree>& items, int from, int to, const Add& add) {
  for (const Tree& item : items) {
    const int next = machine.add_state();
    add(item, std::exchange(from, next), next);
  }
  machine.add_move(from, "", to);
}

void add_expression(Machine& machine, const Expression& e, int from, int to) {
  const auto add = [&](const Expression& part, int a, int b) { add_expression(machine, part, a, b); };
  if (const auto* terminal = e.as<Terminal>()) machine.add_move(from, terminal->text, to);
  if (const auto* reference = e.as<Reference>()) machine.add_move(from, reference->name, to);
  if (e.as<Sequence>() != nullptr) add_in_turn(machine, e.parts, from, to, add);
  // The only exception in these rules is ISO's `{x}-`, for one or more.
  if (e.as<Exception>() != nullptr) return add({Repetition{{.least = 1}}, {}, e.parts[0].parts}, from, to);
  if (e.as<Option>() != nullptr) machine.add_move(from, "", to);
  if (const auto* repetition = e.as<Repetition>()) {
    if (repetition->count.least == 0) machine.add_move(from, "", to);
    add_rounds(
        machine, repetition->count, from, to, [&](int a, int b) { add(e.parts[0], a, b); },
        [&](int a, int b) { machine.add_move(a, "", b); });
  } else if (e.as<Sequence>() == nullptr) {
    for (const Expression& part : e.parts) add(part, from, to);
  }
}

void add_node(Machine& machine, const Node& node, std::optional<Marks> skipped, int from, int to) {
  const auto add = [&](const Node& part, int a, int b) { add_node(machine, part, skipped, a, b); };
  if (node.marks() == skipped) return;
  if (node.is_box()) machine.add_move(from, label_of(node), to);
  if (node.is<Series>()) add_in_turn(machine, node.parts(), from, to, add);
  for (const Node& way : node.is<Choice>() ? node.ways() : std::span<const Node>()) add(way, from, to);
  if (const auto* loop = node.as<Loop>()) {
    Count count = loop->former_count && skipped == added_marks ? *loop->former_count : loop->count;
    if (node.separator().marks() == skipped) count = {1, 1};
    add_rounds(
        machine, count, from, to, [&](int a, int b) { add(node.body(), a, b); },
        [&](int a, int b) { add(node.separator(), a, b); });
  }
}

States closure(const Machine& machine, States states) {
  for (std::vector<int> pending(states.begin(), states.end()); !pending.empty();) {
    const int state = pending.back();
    pending.pop_back();
    for (const auto& [label, to] : machine.moves[state]) {
      if (label.empty() && states.insert(to).second) pending.push_back(to);
    }
  }
  return states;
}

std::map<std::string, States> steps_from(const Machine& machine, const States& states) {
  std::map<std::string, States> steps;
  for (const int state : closure(machine, states)) {
    for (const auto& [label, to] : machine.moves[state]) {
      if (!label.empty()) steps[label].insert(to);
    }
  }
  return steps;
}

/// The sentences of up to `longest` symbols, when `self` stands for any of `known`.
std::set<Words> sentences_given(const std::set<Words>& known, const Machine& machine, const std::string& self,
                                std::size_t longest) {
  std::set<Words> found;
  std::set<std::pair<int, Words>> seen{{0, {}}};
  for (std::vector pending(seen.begin(), seen.end()); !pending.empty();) {
    const std::pair<int, Words> at = pending.back();
    pending.pop_back();
    if (at.first == 1) found.insert(at.second);
    for (const auto& [label, to] : machine.moves[at.first]) {
      const std::set<Words> plain{label.empty() ? Words() : Words{label}};
      for (const Words& more : label == self ? known : plain) {
        if (at.second.size() + more.size() > longest) continue;
        Words longer = at.second;
        longer.insert(longer.end(), more.begin(), more.end());
        if (seen.emplace(to, longer).second) pending.emplace_back(to, longer);
      }
    }
  }
  return found;
}

}  // namespace

int Machine::add_state() {
  moves.emplace_back();
  return static_cast<int>(moves.size()) - 1;
}

Machine machine_of(const Expression& expression) {
  Machine machine;
  add_expression(machine, expression, 0, 1);
  return machine;
}

Machine machine_of(const Node& node, std::optional<Marks> skipped) {
  Machine machine;
  add_node(machine, node, skipped, 0, 1);
  return machine;
}

bool accepts(const Machine& machine, const Words& sentence) {
  States states{0};
  for (const std::string& word : sentence) states = steps_from(machine, states)[word];
  return closure(machine, states).contains(1);
}

std::optional<Words> only_in(const Machine& one, const Machine& other) {
  std::vector<std::tuple<States, States, Words>> queue{{{0}, {0}, {}}};
  std::set<std::pair<States, States>> seen;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const auto [here, there, sentence] = queue[i];
    if (closure(one, here).contains(1) && !closure(other, there).contains(1)) return sentence;
    auto other_steps = steps_from(other, there);
    for (const auto& [label, next] : steps_from(one, here)) {
      if (seen.emplace(next, other_steps[label]).second)
        std::get<2>(queue.emplace_back(next, other_steps[label], sentence)).push_back(label);
    }
  }
  return std::nullopt;
}

std::string disagreement(const Machine& first, const Machine& second) {
  if (const auto sentence = only_in(first, second)) return "only the first accepts: " + joined(*sentence, " ");
  if (const auto sentence = only_in(second, first)) return "only the second accepts: " + joined(*sentence, " ");
  return "";
}

std::set<Words> short_sentences(const Machine& machine, const std::string& self, std::size_t longest) {
  for (std::set<Words> known;;) {
    std::set<Words> found = sentences_given(known, machine, self, longest);
    if (found == known) return known;
    known = std::move(found);
  }
}

}  // namespace ebnf2svg::testing
