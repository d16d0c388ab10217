#include <fmt/core.h>

#include "flow/raise.h"
#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {
namespace {

/// Each rule that gets a figure, with its graph.
std::string figures_with_inlined(const std::string& text, std::vector<std::string> inlined) {
  std::vector<std::string> figures;
  for (const FlowGraph& graph : value_of(flow_graphs({{"g", text}}, {.inlined = std::move(inlined)})))
    figures.push_back(graph.name + ": " + sketch(graph.root));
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
  for (int i = 0; i < 2000; ++i) text += fmt::format("r{0} = r{1}, r{1};\n", i, i + 1);
  const auto result = flow_graphs({{"g", text}}, {.inlined = {"*"}});
  CHECK_FALSE(result.value);
  CHECK(result.diagnostics.back().message == "'r1985' is too large for the limit of 20,000 boxes in one figure");
}

TEST_CASE("a name that only spells its terminal is drawn as that, and keeps its own figure") {
  const std::string text =
      "cast = CAST lparen value right_paren not_equals_operator wildcard concatenation . CAST = 'CAST' . lparen = '(' "
      ". right_paren = ')' .\n"
      "not_equals_operator = '<>' . wildcard = 'any' . concatenation = '||' .";
  CHECK(describe(graph_of(text).root) == R"~("CAST" "(" value ")" "<>" wildcard concatenation)~");
  CHECK(describe(graph_of(text, {.simplify = false}).root).starts_with("CAST lparen"));
  CHECK(value_of(list_rules({{"g", text}}, {})).size() == 7);
}

}  // namespace ebnf2svg::testing
