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

TEST_CASE("diff answers with its status, in text and in JSON") {
  const Sandbox sandbox;
  save("old.ebnf", "a = 'x', b; b = 'y';");
  save("new.ebnf", "a = 'x', [c]; c = 'y';");
  CHECK(run_program({"diff", "old.ebnf", "old.ebnf"}).status == 0);
  CHECK(run_program({"diff", "old.ebnf", "missing.ebnf"}).status == 2);
  CHECK_CONTAINS(run_program({"diff", "/dev/null", "old.ebnf"}).out,
                 "added      a\nadded      b\n2 rules differ: 2 added\n");
  const Outcome outcome = run_program({"diff", "old.ebnf", "new.ebnf", "--json"});
  CHECK(outcome.status == 1);
  CHECK(
      single_spaced(outcome.out) ==
      R"({ "start": [ "a" ], "effect": "wider", "gained": [ "x" ], "gained_text": "x", "lost": null, "lost_text": null, )"
      R"("loses_nothing": true, "undefined": [], "rules": [ { "name": "a", "status": "changed", "old_name": null, )"
      R"("effect": "wider", "gained": [ "x" ], "gained_text": "x", "lost": null, "lost_text": null, "loses_nothing": true }, )"
      R"({ "name": "c", "status": "renamed", "old_name": "b", "effect": "same", "gained": null, "gained_text": null, )"
      R"("lost": null, "lost_text": null, "loses_nothing": true } ] })");
}

TEST_CASE("diff writes a review") {
  const Sandbox sandbox;
  save("old.ebnf", "top = a; a = '<x>', b, '|';");
  save("new.ebnf", "top = a; a = '<x>', [b], '`';");
  run_program({"diff", "old.ebnf", "new.ebnf", "--out", "review", "-f", "svg,png"});
  CHECK(listing("review") == "a.png a.svg index.html summary.md");
  const std::string svg = load("review/a.svg");
  for (const char* part : {"class=\"track added\"", "class=\"track removed\"", "class=\"test removed\"",
                           "stroke-dasharray", "class=\"strike\""})
    CHECK_CONTAINS(svg, part);
  const std::string page = load("review/index.html");
  CHECK(occurrences(page, "<svg ") == 3);
  CHECK_CONTAINS(page, "Used by top");
  CHECK_FALSE(contains(page, "<x>"));
  CHECK_CONTAINS(load("review/summary.md"), "| `a` | changed | now accepts <code>\"&#60;x&#62;\" \"\\`\"</code>");
}

TEST_CASE("diff heeds synonyms") {
  const Sandbox sandbox;
  save("old.ebnf", "(*@synonyms 'a' 'b' *) s = 'a' .");
  save("new.ebnf", "s = 'a' .");
  CHECK_CONTAINS(run_program({"diff", "old.ebnf", "new.ebnf"}).out, "is narrower.\n  no longer accepts  b\n");
  CHECK(run_program({"diff", "old.ebnf", "old.ebnf"}).err.empty());
}

TEST_CASE("trace names the condition or exception that closed the last route") {
  CHECK_CONTAINS(run_program({"trace", "-", "--input", "a\nb"}, "(*@conditions nonl *) s = 'a' nonl 'b' .").err,
                 "expected the condition nonl to hold");
  CHECK_CONTAINS(run_program({"trace", "-", "--input", "b"}, "s = l - 'b'; l = 'a' | 'b';").err, "expected l - \"b\"");
}

TEST_CASE("a manual keeps the comments of folded and inlined rules, and indexes the members of classes") {
  const Sandbox sandbox;
  save("g.ebnf",
       "(*@tokens op *)\n(* Sums. *)\ne = t {op t} .\n(* Products. *)\nt = f {'*' f} .\n"
       "(* Atoms. *)\nf = 'n' .\nop = 'plus' | 'minus' .");
  REQUIRE(run_program({"manual", "g.ebnf", "--compact", "--inline", "f", "-o", "m.md", "-f", "pdf"}).status == 0);
  for (const char* part : {"Sums.\n\nProducts.\n\nAtoms.", "- `minus`", "E.svg"}) CHECK_CONTAINS(load("m.md"), part);
}

}  // namespace ebnf2svg::testing
