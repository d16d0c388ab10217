#include <fmt/core.h>

#include <set>

#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {
namespace {

/// Each rule that gets a figure, with its graph.
std::string figures_with_inlined(const std::string& text, std::set<std::string> inlined) {
  const Grammar grammar = grammar_of(text);
  const FlowGrammar flows(grammar, {.inlined = std::move(inlined)});
  std::vector<std::string> figures;
  for (const Rule& rule : grammar.rules) {
    if (flows.has_figure(rule)) figures.push_back(rule.name + ": " + sketch(flows.graph(rule).root));
  }
  return joined(figures, "; ");
}

}  // namespace

TEST_CASE("an inlined rule is drawn inside its users, and gets no figure") {
  CHECK(figures_with_inlined("a = b, {',', b}; b = c | 'x'; c = 'y';", {"b", "c"}) == "a: <(y | x) / ,>");
}

TEST_CASE("a recursive rule is never expanded into itself, and keeps its figure") {
  CHECK(figures_with_inlined("a = p, 'e'; p = '[', p, ']' | 'x';", {"p"}) == "a: ((([ p ]) | x) e); p: (([ p ]) | x)");
  CHECK(figures_with_inlined("a = p; p = 'x', q; q = ['y', p, 'z'];", {"p", "q"}) ==
        "a: (x ((y p z) | ε)); p: (x ((y p z) | ε))");
  CHECK(figures_with_inlined("a = l, 'e'; l = 'x' | l, 'x';", {"l"}) == "a: (<x> e)");
}

TEST_CASE("inlining that doubles at each step is refused") {
  std::string text;
  std::set<std::string> all;
  for (int i = 0; i < 2000; ++i) {
    text += fmt::format("r{0} = r{1}, r{1};\n", i, i + 1);
    all.insert(fmt::format("r{}", i));
  }
  CHECK_THROWS_WITH(figures_with_inlined(text, all),
                    "'r1985' is too large for the limit of 20,000 boxes in one figure");
}

}  // namespace ebnf2svg::testing
