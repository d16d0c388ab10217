#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/readback.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("the BCPL grammar gives Richards' seven figures, each with its branches in order") {
  const std::string file = project_file("gallery/bcpl.ebnf");
  CHECK(run_program({"list", file}).out == "Prog\tProg\nD\tD\nMlist\tMlist\nP\tP\nC\tC\nBexp\tBexp\nE\tE\n");
  const Grammar grammar = grammar_of(load(file));
  const FlowGrammar flows(grammar, {.order = Order::Significant});
  for (const Rule& rule : grammar.rules) {
    if (!flows.has_figure(rule)) continue;
    const Readback seen = read_back(figure_of(flows.graph(rule), layout_for(Hand::Richards, 1100)));
    INFO(rule.name << seen.faults);
    CHECK(seen.faults.empty());
    if (rule.name == "E")
      CHECK(seen.ahead_of({"Bexp", "nonl"}) == "( #( [ OF ! % mulop addop relop << >> & | EQV XOR fcond");
    if (rule.name == "Mlist") CHECK(seen.ahead_of({":", "BE", "C"}) == ": . exit");
  }
}

}  // namespace ebnf2svg::testing
