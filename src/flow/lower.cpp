#include "flow/lower.h"

#include <fmt/format.h>

#include <optional>
#include <span>

#include "grammar/diagnostic.h"
#include "grammar/emptiness.h"
#include "grammar/limits.h"
#include "grammar/overloaded.h"
#include "grammar/print.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// `node` with `guard` in each box that it can start with; nothing if one of those is not a test box.
std::optional<Node> guarded(const Node& node, const SideCondition& guard) {
  if (const auto* test = node.as<TestBox>(); test != nullptr && !test->guard) {
    TestBox box = *test;
    box.guard = guard;
    return Node(std::move(box), {}, node.span());
  }
  if (node.is_bare() || (!node.is<Series>() && !node.is<Choice>())) return std::nullopt;
  std::vector<Node> parts = node.parts();
  for (Node& part : std::span(parts).first(node.is<Series>() ? 1 : parts.size())) {
    const auto changed = guarded(part, guard);
    if (!changed) return std::nullopt;
    part = *changed;
  }
  return node.with_parts(std::move(parts));
}

class Lowering {
 public:
  Lowering(const NameRoles& roles, Notation notation) : roles_(roles), notation_(notation) {}

  Node lower(const Expression& e) const {
    const auto test = [&](TestBox box) { return Node(std::move(box), {}, e.span); };
    return std::visit(
        Overloaded{
            [&](const Sequence&) { return sequence(e); },
            [&](const Alternatives&) { return Node(Choice{}, lower_parts(e), e.span); },
            [&](const Option&) { return bypassed(lower(e.parts[0]), e.span); },
            [&](const Repetition& repetition) { return repeated(e.parts[0], repetition.count, e.span); },
            [&](const Exception&) { return exception(e); },
            [&](const LookAhead& ahead) {
              return test({TestKind::Condition, look_ahead_text(ahead, e.parts[0], notation_)});
            },
            [&](const Terminal& terminal) {
              return test({.label = terminal.text, .any_case = terminal.any_case && has_letters(terminal)});
            },
            [&](const CharacterSet& set) {
              return test({.kind = TestKind::CharacterSet, .label = set.label, .ranges = set.ranges});
            },
            [&](const Prose& prose) {
              return test({prose.is_condition ? TestKind::Condition : TestKind::Prose,
                           prose.text.empty() ? "? ?" : prose.text});
            },
            [&](const Reference& reference) { return Node(box_for(reference), {}, e.span); },
            [&](const SideCondition& condition) { return test({.kind = TestKind::Condition, .guard = condition}); },
        },
        e.form);
  }

 private:
  static Node bypassed(Node body, Span span) { return {Choice{}, {std::move(body), Node()}, span}; }

  std::vector<Node> lower_parts(const Expression& expression) const {
    std::vector<Node> parts;
    parts.reserve(expression.parts.size());
    for (const Expression& part : expression.parts) parts.push_back(lower(part));
    return parts;
  }

  Node::Kind box_for(const Reference& reference) const {
    const auto role = roles_.by_name.find(reference.name);
    if (role == roles_.by_name.end() && in_capitals(reference.name)) return TestBox{TestKind::Token, reference.name};
    if (role == roles_.by_name.end() || role->second == NameRole::Category)
      return CategoryBox{reference.name, reference.argument};
    return TestBox{role->second == NameRole::Condition ? TestKind::Condition : TestKind::TokenClass, reference.name};
  }

  Node sequence(const Expression& expression) const {
    std::vector<Node> items = lower_parts(expression);
    for (std::size_t i = items.size(); i-- > 1;) {
      const auto* condition = expression.parts[i - 1].as<SideCondition>();
      if (const auto shared = condition != nullptr ? guarded(items[i], *condition) : std::nullopt) {
        items[i] = *shared;
        items[i - 1] = Node();
      }
    }
    return {Series{}, std::move(items), expression.span};
  }

  Node repeated(const Expression& part, Count count, Span span) const {
    if (count.most == 0) return {};
    // The label gives the total: 66 * [x] is x at most 66 times.
    const bool absorbs_option = part.as<Option>() != nullptr && !is_free(count) && !is_tied(count);
    if (absorbs_option) count.least = 0;
    Node body = lower(absorbs_option ? part.parts[0] : part);
    const bool optional = count.least == 0;
    if (is_free(count)) count.least = 1;
    if (count.most != 1 || is_tied(count)) body = Node(Loop{std::move(count)}, {std::move(body), Node()}, span);
    return optional ? bypassed(std::move(body), span) : body;
  }

  Node exception(const Expression& expression) const {
    const Expression& base = expression.parts[0];
    const Node excluded = lower(expression.parts[1]);
    const auto* repetition = base.as<Repetition>();
    // `{x}-` is one or more. If x itself can be empty, a note must still rule out the empty sequence.
    const bool one_or_more = excluded.is_bare() && repetition != nullptr && is_free(repetition->count);
    Node body = one_or_more ? repeated(base.parts[0], {.least = 1}, expression.span) : lower(base);
    if (one_or_more && !can_be_empty(base.parts[0], roles_.can_be_empty)) return body;
    return {Exclusion{}, {std::move(body), excluded}, expression.span};
  }

  const NameRoles& roles_;
  Notation notation_;
};

}  // namespace

NameRoles name_roles(const Grammar& grammar) {
  NameRoles roles;
  bool excludes_empty = false;
  for (const Rule& rule : grammar.rules) {
    roles.by_name[rule.name] = NameRole::Category;
    for_each_expression(rule.body, [&](const Expression& part) {
      excludes_empty |= part.as<Exception>() != nullptr && part.parts[1].is_empty();
    });
  }
  if (excludes_empty) roles.can_be_empty = rules_that_can_be_empty(grammar);
  for (const Mention& token : grammar.pragmas.tokens) roles.by_name[token.name] = NameRole::TokenClass;
  for (const Mention& condition : grammar.pragmas.conditions) roles.by_name[condition.name] = NameRole::Condition;
  return roles;
}

Node lower(const Rule& rule, const NameRoles& roles) {
  Node graph = Lowering(roles, rule.notation).lower(rule.body);
  enforce_limits({graph.boxes(), graph.forks(), graph.depth()}, rule);
  return graph;
}

void enforce_limits(GraphSize size, const Rule& rule) {
  // One level of brackets can hold a bypass, a loop, a choice, a series and an exception.
  constexpr int regions_per_level = 5;
  if (size.boxes > limits::boxes || size.forks > limits::branches) {
    throw LocatedError(rule.span, fmt::format("'{}' is too large for the limit of {} in one figure", rule.name,
                                              size.boxes > limits::boxes ? "20,000 boxes" : "60,000 branches"));
  }
  if (size.depth > regions_per_level * (limits::nesting + 1)) {
    throw LocatedError(rule.span,
                       fmt::format("'{}' nests deeper than the limit of {} levels", rule.name, limits::nesting));
  }
}

}  // namespace ebnf2svg
