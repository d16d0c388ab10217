#include "tests/support/catch.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("verify writes nothing, and lists what is missing or stale") {
  const Sandbox sandbox;
  save("g.ebnf", "a = b; b = 'x';");
  CHECK(run_program({"g.ebnf", "--verify"}).status == 1);
  CHECK(listing(".") == "g.ebnf");
  run_program({"g.ebnf"});
  CHECK(run_program({"g.ebnf", "--verify"}).status == 0);

  save("g.ebnf", "a = b, c; c = 'x';");
  const std::string before = load("figs/a.svg");
  const Outcome outcome = run_program({"g.ebnf", "--verify", "--prune"});
  CHECK(outcome.status == 1);
  CHECK(outcome.out == "stale: figs/a.svg\nmissing: figs/c.svg\norphaned: figs/b.svg\n");
  CHECK(listing("figs") == "a.svg b.svg");
  CHECK(load("figs/a.svg") == before);
}

TEST_CASE("prune deletes only our own figures of this grammar's lost rules") {
  const Sandbox sandbox;
  save("g.ebnf", "a = b; b = 'x'; c = 'y';");
  save("other.ebnf", "d = 'z';");
  run_program({"g.ebnf", "-f", "svg,pdf,png"});
  run_program({"other.ebnf"});
  save("figs/mine.svg", "<svg class=\"ebnf2svg\"/>");
  save("figs/copy-of-b.svg", load("figs/b.svg"));

  save("g.ebnf", "a = 'x'; c = (;");
  run_program({"g.ebnf", "--prune", "--keep-going"});
  CHECK_CONTAINS(listing("figs"), "b.svg");

  save("moved/g.ebnf", "a = 'x'; c = 'y';");
  CHECK_CONTAINS(run_program({"moved/g.ebnf", "--prune", "--rule", "a"}).err, "pruned 3 files");
  CHECK(listing("figs") == "a.pdf a.png a.svg c.pdf c.png c.svg copy-of-b.svg d.svg mine.svg");
}

}  // namespace ebnf2svg::testing
