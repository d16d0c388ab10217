#include "flow/raise.h"

#include <algorithm>
#include <span>

#include "flow/patterns.h"
#include "grammar/overloaded.h"
#include "grammar/print.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

Expression::Form unguarded_form(const TestBox& test) {
  switch (test.kind) {
    case TestKind::Token: return Terminal{test.label, test.any_case};
    case TestKind::CharacterSet: return CharacterSet{test.label, test.label, test.ranges};
    case TestKind::Prose: return Prose{test.label};
    // A pragma's condition has a name, and any other only its words.
    default:
      return test.kind == TestKind::Condition && contains(test.label, " ") ? Expression::Form(Prose{test.label, true})
                                                                           : Reference{test.label};
  }
}

Expression raise_test(const TestBox& test, Span span) {
  if (!test.guard) return {unguarded_form(test), span};
  if (test.label.empty()) return {*test.guard, span};
  return {Sequence{}, span, {{*test.guard, span}, {unguarded_form(test), span}}};
}

Expression raise_all(Expression::Form form, std::span<const Node> parts, Span span) {
  Expression expression{std::move(form), span};
  for (const Node& part : parts) expression.parts.push_back(raise(part));
  return expression;
}

Expression raise_choice(const Node& node) {
  if (const Node* body = repeated_part(node)) return {Repetition{}, node.span(), {raise(*body)}};
  if (!node.parts().back().is_bare()) return raise_all(Alternatives{}, node.parts(), node.span());
  return {Option{}, node.span(), {raise(choice({node.parts().begin(), node.parts().end() - 1}))}};
}

Expression raise_loop(const Node& node, Count count) {
  count.least = std::max<std::int64_t>(count.least, 1);
  if (node.separator().is_bare()) return {Repetition{count}, node.span(), {raise(node.body())}};
  return raise(series({node.body(), any_number(series({node.separator(), node.body()}))}));
}

/// Text has a list's item twice, so it would double with each level of lists.
Node with_deep_items_named_once(const Node& node) {
  constexpr int deepest_repeated_item = 6;
  Node whole = map_parts(node, with_deep_items_named_once);
  if (!node.is<Loop>() || node.separator().is_bare() || node.body().depth() <= deepest_repeated_item) return whole;
  const Node again(TestBox{TestKind::Prose, "the same again"}, {}, node.span());
  return series({whole.body(), any_number(series({whole.separator(), again}))});
}

}  // namespace

Expression raise(const Node& node) {
  return std::visit(Overloaded{
                        [&](const Series&) { return raise_all(Sequence{}, node.parts(), node.span()); },
                        [&](const Choice&) { return raise_choice(node); },
                        [&](const Loop& loop) { return raise_loop(node, loop.count); },
                        [&](const Exclusion&) { return raise_all(Exception{}, node.parts(), node.span()); },
                        [&](const TestBox& test) { return raise_test(test, node.span()); },
                        [&](const CategoryBox& box) {
                          return Expression{Reference{box.name, box.argument}, node.span()};
                        },
                    },
                    node.kind());
}

std::string describe(const Node& node) {
  return print_expression(raise(with_deep_items_named_once(node)), Notation::Wirth);
}

}  // namespace ebnf2svg
