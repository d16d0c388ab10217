#include "analysis/compare/equivalence.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "analysis/network.h"
#include "flow/raise.h"
#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// States may each be large, so their number alone does not bound the time.
constexpr std::int64_t most_steps = 100 * limits::automaton_states;
constexpr int accepting = -1;

using Points = std::vector<int>;

/// Numbers what stands on each point of both networks.
class Labeller {
 public:
  Labeller(const Node& old_graph, const Node& new_graph, ComparisonRules rules)
      : rules_(rules), alphabet_(rules.heeds_case) {
    alphabet_.survey(old_graph);
    alphabet_.survey(new_graph);
  }

  const Symbol& symbol(int number) const { return alphabet_.symbol(number); }

  std::vector<int> symbols_of(const Node* node) {
    if (node == nullptr || node->is_bare()) return {};
    if (!node->is_box()) return {region_symbol(*node)};
    std::vector<int> numbers = alphabet_.symbols_of(*node);
    const auto* test = node->as<TestBox>();
    if (test == nullptr || !test->guard) return numbers;
    SideCondition guard = *test->guard;
    const std::string shown = to_text(guard);
    guard.parameter.clear();
    for (int& number : numbers) {
      const std::string label = fmt::format("{} {}", shown, alphabet_.symbol(number).label);
      number = alphabet_.opaque(fmt::format("if{}:{}", to_text(guard), number), {std::string(trimmed(label))});
    }
    return numbers;
  }

 private:
  /// An exclusion or a tied loop is one symbol, shared by the regions whose parts are proved equivalent.
  int region_symbol(const Node& region) {
    constexpr std::size_t most_proofs = 16;
    constexpr int depth_past_proof = 16;
    const auto same_part = [&](const Node& a, const Node& b) {
      return a == b || (proofs_++ < most_proofs && compare_languages(a, b, rules_).equivalent);
    };
    auto known = std::ranges::find(regions_, region);
    if (known == regions_.end() && region.depth() < depth_past_proof) {
      known = std::ranges::find_if(regions_, [&](const Node& other) {
        return region.kind() == other.kind() && std::ranges::equal(region.parts(), other.parts(), same_part);
      });
    }
    if (known == regions_.end()) known = regions_.insert(known, region);
    const auto* loop = region.as<Loop>();
    const std::string label =
        loop != nullptr ? describe(region.body()) + ", " + count_label(loop->count) : describe(region);
    return alphabet_.opaque("region" + std::to_string(known - regions_.begin()), {"(" + label + ")"});
  }

  ComparisonRules rules_;
  Alphabet alphabet_;
  std::vector<Node> regions_;
  std::size_t proofs_ = 0;
};

class Automaton {
 public:
  Automaton(Network network, Labeller& labeller) : network_(std::move(network)), seen_(network_.points.size()) {
    for (const NetworkPoint& point : network_.points) symbols_.push_back(labeller.symbols_of(point.node));
  }

  /// Calls `visit(symbol, target)` for each move from `points`, left branch first. Returns the work done.
  template <class Visit>
  std::int64_t for_each_move(const Points& points, const Visit& visit) {
    ++round_;
    std::int64_t steps = 0;
    for (Points pending(points.rbegin(), points.rend()); !pending.empty(); ++steps) {
      const auto at = static_cast<std::size_t>(pending.back());
      pending.pop_back();
      if (std::exchange(seen_[at], round_) == round_) continue;
      const Points& next = network_.points[at].next;
      if (next.empty()) visit(accepting, 0);
      if (symbols_[at].empty()) pending.insert(pending.end(), next.rbegin(), next.rend());
      for (const int symbol : symbols_[at]) visit(symbol, next[0]);
      steps += std::ssize(symbols_[at]);
    }
    return steps;
  }

 private:
  Network network_;
  std::vector<std::vector<int>> symbols_;
  std::vector<int> seen_;
  int round_ = 0;
};

/// Walks both automata at once, breadth first, so that the first difference found is a shortest one.
class ProductWalk {
 public:
  ProductWalk(std::array<Automaton, 2>& sides, const Labeller& labeller, Order order)
      : sides_(sides), labeller_(labeller), order_(order) {}

  LanguageDifference run() && {
    reach({Points{Network::entry}, Points{Network::entry}}, 0, accepting);
    for (std::size_t i = 0; i < states_.size() && !(result_.gained && result_.lost); ++i) {
      if (states_.size() > limits::automaton_states || steps_ > most_steps) return {};
      expand(i);
    }
    result_.reordered &= !result_.gained && !result_.lost;
    result_.equivalent = !result_.gained && !result_.lost && !result_.reordered;
    return std::move(result_);
  }

 private:
  using Pair = std::array<Points, 2>;

  struct State {
    const Pair* points;
    std::size_t parent;
    int symbol;
  };

  void reach(Pair pair, std::size_t parent, int symbol) {
    if (order_ == Order::Free) std::ranges::for_each(pair, std::ranges::sort);
    if (const auto [known, is_new] = known_.insert(std::move(pair)); is_new)
      states_.push_back({&*known, parent, symbol});
  }

  void expand(std::size_t index) {
    std::map<int, Pair> moves;
    std::array<std::vector<int>, 2> tried;
    for (std::size_t side = 0; side < 2; ++side) {
      steps_ += sides_.at(side).for_each_move(states_[index].points->at(side), [&](int symbol, int target) {
        Points& targets = moves[symbol].at(side);
        if (targets.empty()) tried.at(side).push_back(symbol);
        if (targets.empty() || targets.back() != target) targets.push_back(target);
      });
    }
    result_.reordered |= order_ != Order::Free && tried[0] != tried[1];
    for (auto& [symbol, targets] : moves) {
      if (symbol != accepting) {
        reach(std::move(targets), index, symbol);
      } else if (targets[0].empty() != targets[1].empty()) {
        auto& example = targets[0].empty() ? result_.gained : result_.lost;
        if (!example) example = sentence_to(index);
      }
    }
  }

  Sentence sentence_to(std::size_t index) const {
    Sentence sentence;
    for (; index > 0; index = states_[index].parent) sentence.push_back(labeller_.symbol(states_[index].symbol));
    std::ranges::reverse(sentence);
    return sentence;
  }

  std::array<Automaton, 2>& sides_;
  const Labeller& labeller_;
  Order order_;
  std::set<Pair> known_;
  std::vector<State> states_;
  std::int64_t steps_ = 0;
  LanguageDifference result_;
};

}  // namespace

LanguageDifference compare_languages(const Node& old_graph, const Node& new_graph, ComparisonRules rules) {
  if (old_graph == new_graph) return {.equivalent = true};
  auto old_network = network_of(old_graph, TiedLoops::AsOnePoint);
  auto new_network = network_of(new_graph, TiedLoops::AsOnePoint);
  if (!old_network || !new_network) return {};
  Labeller labeller(old_graph, new_graph, rules);
  std::array<Automaton, 2> sides{Automaton(std::move(*old_network), labeller),
                                 Automaton(std::move(*new_network), labeller)};
  return ProductWalk(sides, labeller, rules.order).run();
}

bool heeds_case(const Grammar& one, const Grammar& other) {
  const auto is_lenient = [](const Grammar& abnf, const Grammar& plain) {
    return has_trait(abnf, &NotationTraits::ignores_case) && !has_trait(plain, &NotationTraits::ignores_case) &&
           !has_trait(plain, &NotationTraits::is_generator) && plain.pragmas.caseless.empty();
  };
  return !is_lenient(one, other) && !is_lenient(other, one);
}

}  // namespace ebnf2svg
