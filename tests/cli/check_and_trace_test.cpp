#include "tests/support/catch.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("check prints located findings that end in their ids") {
  const Outcome outcome = run_program({"check", "-"}, "a = b;\nc = 'x';");
  CHECK(outcome.status == 1);
  CHECK(outcome.out ==
        "<stdin>:1:5: warning: 'b' is not defined [undefined]\na = b;\n    ^\n"
        "<stdin>:2:1: warning: 'c' cannot be reached from 'a' [unreachable]\nc = 'x';\n^\n");
  CHECK(run_program({"check", "-", "--allow", "undefined", "--allow", "unreachable"}, "a = b;\nc = 'x';").status == 0);
  CHECK(
      single_spaced(run_program({"check", "-", "--json"}, "a = b;").out) ==
      R"({ "findings": [ { "id": "undefined", "rule": "a", "file": "<stdin>", "line": 1, "column": 5, "message": "'b' is not defined" } ] })");
}

TEST_CASE("check looks ahead by default only in a grammar with parameters") {
  CHECK(run_program({"check", "-"}, "s = 'if', s, ['else', s] | 'x';").status == 0);
  CHECK(run_program({"check", "-", "--ll1"}, "s = 'if', s, ['else', s] | 'x';").status == 1);
  CHECK(run_program({"check", "-"}, "s(n) = 'if', s(0), ['else', s(0)] | 'x';").status == 1);
}

TEST_CASE("trace takes its sentence from an option, a file or standard input") {
  const Sandbox sandbox;
  const std::string grammar = project_file("gallery/compacted.ebnf");
  save("sentence.txt", "name + name * name\n");
  CHECK(run_program({"trace", grammar, "--rule", "E(0)", "--input", "name + name * name"}).out ==
        "(name + (name * name))\n");
  CHECK(run_program({"trace", grammar, "sentence.txt", "--out", "route"}).out == "(name + (name * name))\n");
  CHECK(run_program({"trace", grammar, "--rule", "E1"}, "name + name").status == 1);
  CHECK(run_program({"trace", grammar, "--rule", "E"}, "name").status == 2);
  CHECK(listing("route") == "Bexp.svg E.svg Prog.svg");
  CHECK_CONTAINS(load("route/E.svg"), "class=\"track route\"");
  CHECK(occurrences(load("route/E.svg"), "<g class=\"test\">") == 1);
}

TEST_CASE("trace says where a sentence fails") {
  const Outcome outcome = run_program({"trace", project_file("gallery/compacted.ebnf")}, "( name\n  number");
  CHECK(outcome.status == 1);
  CHECK(outcome.err ==
        "<stdin>:2:3: error: token 3, 'number', is rejected in Prog > E(0) > Bexp > E(0) > Bexp; expected \"^\", "
        "mulop, addop, \")\"\n"
        "  number\n  ^\n");
}

TEST_CASE("trace names the condition or exception that closed the last route") {
  CHECK_CONTAINS(run_program({"trace", "-", "--input", "a\nb"}, "(*@conditions nonl *) s = 'a' nonl 'b' .").err,
                 "expected the condition nonl to hold");
  CHECK_CONTAINS(run_program({"trace", "-", "--input", "b"}, "s = l - 'b'; l = 'a' | 'b';").err, "expected l - \"b\"");
}

TEST_CASE("trace points to parse where that would say otherwise") {
  const auto message = [](const std::string& grammar, const std::string& input) {
    return run_program({"trace", "-", "--no-simplify", "--input", input}, grammar).err;
  };
  CHECK_CONTAINS(message("s = 'a' 'b' | 'a' 'c' .", "a c"), "only the order of their branches rejects it");
  CHECK_CONTAINS(message("s = 'VAR' 'x' ';' .", "VAR x;"), "this looks like plain text");
  CHECK_FALSE(contains(message("s = 'a' 'b' .", "a c"), "parse"));
}

}  // namespace ebnf2svg::testing
