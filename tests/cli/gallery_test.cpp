#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/readback.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("the BCPL grammar gives Richards' seven figures, all sound, with the branches of E and Mlist in order") {
  const std::string file = project_file("gallery/bcpl.ebnf");
  CHECK(run_program({"list", file}).out == "Prog\tProg\nD\tD\nMlist\tMlist\nP\tP\nC\tC\nBexp\tBexp\nE\tE\n");
  for (const Figure& figure : value_of(lay_out_figures({{file, load(file)}}, {.width = 1100}))) {
    const Readback seen = read_back(figure);
    INFO(figure.rule << seen.faults);
    CHECK(seen.faults.empty());
    if (figure.rule == "E")
      CHECK(seen.ahead_of({"Bexp", "nonl"}) == "( #( [ OF ! % mulop addop relop << >> & | EQV XOR fcond");
    if (figure.rule == "Mlist") CHECK(seen.ahead_of({":", "BE", "C"}) == ": . exit");
  }
}

}  // namespace ebnf2svg::testing
