// sum = product { "+" product } ;        E(n) = atom { ?n<2? "*" atom
// product = atom { "*" atom } ;      →               | ?n<1? "+" E(1) } ;

#include "flow/adapt/compact.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "flow/lower.h"
#include "flow/patterns.h"
#include "flow/raise.h"
#include "flow/rewrites/recursion.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

/// One rung: `operand { operators operand }`, or `operand [ operators self ]`.
struct Level {
  const Rule* rule = nullptr;
  Node operand;
  Node operators;
  bool right_associative = false;
};

using Ladder = std::vector<Level>;  // Loosest first.

/// The operators of `tail`, if each of its ways is some operator and then `operand`.
std::optional<Node> operators_before(const Node& tail, const Node& operand) {
  std::vector<Node> operators;
  for (const Node& way : tail.ways()) {
    if (way.is_bare()) continue;
    if (way.items().back() != operand) return std::nullopt;
    operators.push_back(series(way.items().first(way.items().size() - 1)));
  }
  return operators.empty() ? std::nullopt : std::optional(choice(std::move(operators)));
}

std::optional<Level> level_of(const Rule& rule, const NameRoles& roles) {
  if (!can_be_inlined(rule) || !rule.notes.empty() || rule.kind != RuleKind::Phrase ||
      roles.by_name.at(rule.name) != NameRole::Category)
    return std::nullopt;
  const Node graph =
      simplify_rule(lower(rule, roles), rule.name,
                    traits_of(rule.notation).has_ordered_choice ? Order::FirstMatch : Order::Significant);
  const auto items = graph.items();
  std::optional<Node> operators;
  Level level{&rule};
  if (is_free_loop(graph)) {
    level.operand = graph.body();
    operators = graph.separator();
  } else if (items.size() == 2 && items[1].is<Choice>() && items[1].skippable()) {
    level.operand = items[0];
    const Node* repeated = repeated_part(items[1]);
    level.right_associative = repeated == nullptr;
    operators = repeated != nullptr ? operators_before(*repeated, items[0])
                                    : operators_before(items[1], Node(CategoryBox{rule.name}, {}, {}));
  }
  if (!operators || operators->skippable() || !level.operand.is_box() || mentions(level.operand, rule.name))
    return std::nullopt;
  bool conditional = false;
  for_each_node(graph, [&](const Node& node) { conditional |= is_test(node, TestKind::Condition); });
  level.operators = *operators;
  return conditional ? std::nullopt : std::optional(level);
}

class LadderFinder {
 public:
  explicit LadderFinder(const Grammar& grammar) : grammar_(grammar), roles_(name_roles(grammar)) {
    for (const Rule& rule : grammar.rules) {
      rules_[rule.name] = &rule;
      if (auto level = level_of(rule, roles_)) levels_.emplace(rule.name, std::move(*level));
    }
  }

  std::vector<Ladder> ladders() {
    std::set<std::string> operands;
    for (const auto& [name, level] : levels_) operands.insert(label_of(level.operand));
    std::vector<Ladder> found;
    // Start at the top rungs, so that no ladder is cut in two; what is left then starts ladders of its own.
    for (const bool tops_only : {true, false}) {
      for (const Rule& rule : grammar_.rules) {
        if (tops_only && operands.contains(rule.name)) continue;
        Ladder ladder = ladder_from(rule.name);
        if (ladder.size() < 2) continue;
        for (const Level& level : ladder) levels_.erase(level.rule->name);
        found.push_back(std::move(ladder));
      }
    }
    return found;
  }

 private:
  void add_first_tokens(const Node& node, std::set<std::string>& tokens) const {
    for (const Node& way : node.ways()) {
      for (const Node& item : way.items()) {
        if (!item.is_box()) {
          add_first_tokens(item.is<Choice>() ? item : item.body(), tokens);
        } else if (const std::string label = label_of(item); tokens.insert(label).second &&
                                                             !is_test(item, TestKind::Token) &&
                                                             rules_.contains(label) && tokens.size() < most_operators) {
          add_first_tokens(lower(*rules_.at(label), roles_), tokens);
        }
        if (!item.skippable()) break;
      }
    }
  }

  /// Side conditions keep the grouping only if the next token tells which level an operator belongs to.
  Ladder ladder_from(std::string name) const {
    Ladder ladder;
    std::set<std::string> taken;
    for (auto level = levels_.find(name); level != levels_.end(); level = levels_.find(name)) {
      std::set<std::string> tokens;
      add_first_tokens(level->second.operators, tokens);
      const auto is_taken = [&](const std::string& token) { return taken.contains(token); };
      if (tokens.size() >= most_operators || std::ranges::any_of(tokens, is_taken)) break;
      taken.merge(tokens);
      ladder.push_back(level->second);
      if (!level->second.operand.is<CategoryBox>()) break;
      name = level->second.operand.as<CategoryBox>()->name;
    }
    return ladder;
  }

  static constexpr std::size_t most_operators = 100;

  const Grammar& grammar_;
  NameRoles roles_;
  std::map<std::string, const Rule*> rules_;
  std::map<std::string, Level> levels_;
};

/// `E`, unless that or `E0`, `E1` and so on would be taken for a name that stays.
std::string unused_name(std::set<std::string>& stems) {
  for (std::size_t n = 0;; ++n) {
    std::string name(n / 22 + 1, static_cast<char>('E' + n % 22));
    if (stems.insert(name).second) return name;
  }
}

std::set<std::string> stems_in_use(const Grammar& grammar, const std::vector<Ladder>& ladders) {
  std::set<std::string> names = all_names(grammar);
  for (const Ladder& ladder : ladders) {
    for (const Level& level : ladder) names.erase(level.rule->name);
  }
  std::set<std::string> stems;
  for (const std::string& name : names) stems.insert(name.substr(0, name.find_last_not_of("0123456789") + 1));
  return stems;
}

Rule folded(const Ladder& ladder, const std::string& name) {
  const Rule& top = *ladder.front().rule;
  Expression ways{Alternatives{}, top.span};
  std::vector<std::string> legend;
  std::vector<std::string> comments;
  for (const Level& level : ladder) comments.push_back(level.rule->comment);
  for (std::size_t i = ladder.size(); i-- > 0;) {
    const Level& level = ladder[i];
    const auto rank = static_cast<std::int64_t>(i);
    const Span span = level.rule->span;
    Expression operand{Reference{name, Argument{.offset = level.right_associative ? rank : rank + 1}}, span};
    if (i + 1 == ladder.size() && !level.right_associative) operand = raise(level.operand);
    ways.parts.push_back(
        {Sequence{}, span, {{SideCondition{"n", Comparison::Less, rank + 1}, span}, raise(level.operators), operand}});
    legend.insert(legend.begin(), name + std::to_string(i) + " = " + level.rule->name);
  }
  const Expression body{Sequence{}, top.span, {raise(ladder.back().operand), {Repetition{}, top.span, {ways}}}};
  const Notation notation = top.notation == Notation::Iso ? Notation::Iso : Notation::Wirth;
  return {.name = name,
          .parameter = "n",
          .body = body,
          .span = top.span,
          .notation = notation,
          .comment = std::string(trimmed(joined(comments, "\n\n"))),
          .notes = legend};
}

}  // namespace

Grammar compact(Grammar grammar) {
  const std::vector<Ladder> ladders = LadderFinder(grammar).ladders();
  std::set<std::string> stems = stems_in_use(grammar, ladders);
  std::map<std::string, Reference> calls;
  std::map<std::string, Rule> replacements;
  for (const Ladder& ladder : ladders) {
    const std::string name = unused_name(stems);
    for (std::int64_t rank = 0; const Level& level : ladder)
      calls[level.rule->name] = {name, Argument{.offset = rank++}};
    replacements.emplace(ladder.front().rule->name, folded(ladder, name));
  }
  std::vector<Rule> rules;
  for (Rule& rule : grammar.rules) {
    if (const auto replacement = replacements.find(rule.name); replacement != replacements.end()) {
      rules.push_back(std::move(replacement->second));
    } else if (!calls.contains(rule.name)) {
      rules.push_back(std::move(rule));
    }
  }
  grammar.rules = std::move(rules);
  for (Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](Expression& expression) {
      const auto* reference = expression.as<Reference>();
      if (reference != nullptr && !reference->argument && calls.contains(reference->name))
        expression.form = Reference(calls.at(reference->name));
    });
  }
  for (Mention& start : grammar.pragmas.start) {
    if (calls.contains(start.name)) start.name = calls.at(start.name).name;
  }
  std::erase_if(grammar.pragmas.inlined, [&](const Mention& mention) { return calls.contains(mention.name); });
  return grammar;
}

}  // namespace ebnf2svg
