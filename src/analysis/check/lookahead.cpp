#include "analysis/check/lookahead.h"

#include <algorithm>
#include <span>
#include <utility>

#include "grammar/limits.h"

namespace ebnf2svg {
namespace {

bool is_barred(const Node& node, std::int64_t argument) {
  const auto* test = node.as<TestBox>();
  return test != nullptr && test->guard && !holds(*test->guard, argument);
}

/// True if side conditions close every route through `node`.
bool is_shut(const Node& node, std::int64_t argument) {
  const auto shut = [&](const Node& part) { return is_shut(part, argument); };
  if (node.is_box()) return is_barred(node, argument);
  if (node.is<Series>()) return std::ranges::any_of(node.parts(), shut);
  return node.is<Choice>() ? std::ranges::all_of(node.parts(), shut) : shut(node.body());
}

void append(Start& start, const Start& next) {
  if (start.can_pass) start.possible.add(next.possible);
  if (start.surely_passes) start.sure.add(next.sure);
  start.can_pass &= next.can_pass;
  start.surely_passes &= next.surely_passes;
}

}  // namespace

TokenSet predicted(const Start& start, const TokenSet& follow) {
  TokenSet tokens = start.possible;
  if (start.can_pass) tokens.add(follow);
  return tokens;
}

struct Lookahead::Walk {
  std::int64_t argument;
  std::function<void(std::size_t callee, const TokenSet& follow)> on_call;
  std::function<void(const Branch&)> on_branch;
};

Lookahead::Lookahead(const FlowGrammar& flows, const std::vector<FlowGraph>& graphs)
    : flows_(flows), graphs_(graphs), lexicon_(flows), instances_by_rule_(graphs.size()) {
  for (const FlowGraph& graph : graphs) {
    for_each_node(graph.root, [&](const Node& node) {
      if (lexicon_.is_leaf(node))
        std::ranges::for_each(lexicon_.equivalents(node), [&](const Node& box) { alphabet_.survey(box); });
    });
  }
  end_ = TokenSet({alphabet_.opaque("end", {"the end of the input"})});

  const Edges uses = rule_uses(flows.grammar());
  const Edges users = reversed(uses);
  const std::vector<std::size_t> starts = start_rules(flows.grammar(), uses);
  for (std::size_t rule = 0; rule < graphs.size(); ++rule) {
    const bool is_root = std::ranges::count(starts, rule) > 0 || has_no_other_user(users, rule);
    if (!is_root && (!graphs[rule].parameter.empty() || !flows.has_figure(flows.grammar().rules[rule]))) continue;
    const std::size_t instance = instance_for(rule, 0);
    if (is_root) instances_[instance].follow = end_;
  }
  Edges calls;
  for (std::size_t i = 0; i < instances_.size(); ++i)  // NOLINT(modernize-loop-convert): the list grows meanwhile.
    find_calls(graphs[instances_[i].rule].root, instances_[i].argument, calls.emplace_back());

  until_stable(calls, [&](std::size_t i) {
    Start start = start_of(graphs[instances_[i].rule].root, instances_[i].argument);
    return std::exchange(instances_[i].start, std::move(start)) != instances_[i].start;
  });
  std::vector<bool> has_grown(instances_.size(), true);
  until_stable(reversed(calls), [&](std::size_t i) {
    if (!has_grown[i]) return false;
    has_grown[i] = false;
    const auto on_call = [&](std::size_t callee, const TokenSet& follow) {
      if (instances_[callee].follow.add(follow)) has_grown[callee] = true;
    };
    walk(graphs[instances_[i].rule].root, TokenSet(instances_[i].follow), true, {instances_[i].argument, on_call});
    return true;
  });
}

// An argument that grows for ever must stop somewhere; further calls count as the nearest one known.
std::size_t Lookahead::instance_for(std::size_t rule, std::int64_t argument) {
  auto& known = instances_by_rule_[rule];
  const auto nearest = known.lower_bound(argument);
  if (nearest != known.end() && nearest->first == argument) return nearest->second;
  if (known.size() == limits::checked_arguments) {
    cut_short_.insert(rule);
    return (nearest != known.end() ? nearest : std::prev(nearest))->second;
  }
  instances_.push_back({rule, argument});
  return known[argument] = instances_.size() - 1;
}

std::size_t Lookahead::callee_of(const Node& box, std::int64_t argument) {
  const CategoryBox& call = *box.as<CategoryBox>();
  return instance_for(index_in(flows_.grammar(), *flows_.find(call.name)),
                      call.argument ? value_of(*call.argument, argument) : 0);
}

void Lookahead::find_calls(const Node& node, std::int64_t argument, std::vector<std::size_t>& calls) {
  if (lexicon_.is_leaf(node) || is_shut(node, argument)) return;
  if (node.is_box()) calls.push_back(callee_of(node, argument));
  for (const Node& part : std::span(node.parts()).first(node.is<Exclusion>() ? 1 : node.parts().size()))
    find_calls(part, argument, calls);
}

Start Lookahead::start_of_leaf(const Node& leaf, std::int64_t argument) {
  if (is_barred(leaf, argument)) return {};
  if (Lexicon::is_condition(leaf)) {
    if (label_of(leaf) == "eof") return {end_, end_};
    return {.can_pass = true, .surely_passes = label_of(leaf).empty()};
  }
  const auto [known, is_new] = tokens_.try_emplace(leaf);
  for (const Node& box : is_new ? std::span(lexicon_.equivalents(leaf)) : std::span<const Node>())
    known->second.add(TokenSet(alphabet_.symbols_of(box)));
  return {known->second, known->second};
}

Start Lookahead::start_of(const Node& node, std::int64_t argument, std::vector<std::size_t>* entered) {
  if (lexicon_.is_leaf(node)) return start_of_leaf(node, argument);
  if (node.is_box()) {
    const std::size_t callee = callee_of(node, argument);
    if (entered != nullptr) entered->push_back(callee);
    return instances_[callee].start;
  }
  if (is_shut(node, argument)) return {};
  Start start{.can_pass = !node.is<Choice>(), .surely_passes = !node.is<Choice>()};
  if (node.is<Choice>()) {
    for (const Node& way : node.parts()) {
      const Start other = start_of(way, argument, entered);
      start.possible.add(other.possible);
      start.sure.add(other.sure);
      start.can_pass |= other.can_pass;
      start.surely_passes |= other.surely_passes;
    }
  } else if (node.is<Series>()) {
    for (auto item = node.parts().begin(); item != node.parts().end() && start.can_pass; ++item)
      append(start, start_of(*item, argument, entered));
  } else {
    start = start_of(node.body(), argument, entered);
    if (node.is<Exclusion>()) return {.possible = start.possible, .can_pass = start.can_pass};
    if (start.can_pass) start.possible.add(start_of(node.separator(), argument, entered).possible);
  }
  return start;
}

void Lookahead::walk(const Node& node, const TokenSet& follow, bool is_reached, const Walk& how) {
  if (lexicon_.is_leaf(node)) return;
  is_reached = is_reached && !is_shut(node, how.argument);
  const auto start = [&](const Node& part) { return is_reached ? start_of(part, how.argument) : Start(); };
  if (node.is_box()) {
    if (is_reached && how.on_call) how.on_call(callee_of(node, how.argument), follow);
  } else if (node.is<Series>()) {
    TokenSet after = follow;
    for (std::size_t i = node.parts().size(); i-- > 0;) {
      walk(node.parts()[i], after, is_reached, how);
      after = predicted(start(node.parts()[i]), after);
    }
  } else if (node.is<Choice>()) {
    Branch branch{node, {}, follow, is_reached};
    for (const Node& way : node.parts()) {
      walk(way, follow, is_reached, how);
      if (how.on_branch) branch.ways.push_back({&way, start(way)});
    }
    if (how.on_branch) how.on_branch(branch);
  } else if (node.is<Loop>()) {
    const Start body = start(node.body());
    Start again = start(node.separator());
    append(again, body);
    TokenSet after_body = again.possible;
    after_body.add(follow);
    walk(node.body(), after_body, is_reached, how);
    walk(node.separator(), predicted(body, after_body), is_reached, how);
    // A fixed count decides by itself, and a bounded one does not always offer the way back.
    const Count& count = node.as<Loop>()->count;
    if (count.most) again.sure = {};
    if (how.on_branch && count.most != count.least)
      how.on_branch({node, {{&node, again}, {nullptr, start(Node())}}, follow, is_reached});
  } else {
    walk(node.body(), follow, is_reached, how);
  }
}

Edges Lookahead::leftmost_calls() {
  Edges calls;
  for (const Instance& instance : instances_)
    start_of(graphs_[instance.rule].root, instance.argument, &calls.emplace_back());
  return calls;
}

void Lookahead::for_each_branch(const Instance& instance, const std::function<void(const Branch&)>& visit) {
  walk(graphs_[instance.rule].root, instance.follow, true, {.argument = instance.argument, .on_branch = visit});
}

}  // namespace ebnf2svg
