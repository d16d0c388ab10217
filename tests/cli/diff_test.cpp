#include "tests/support/catch.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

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

TEST_CASE("diff: a new keyword that used to be a name gets a warning") {
  const Sandbox sandbox;
  const std::string lexer = " ID : [a-z]+ ; WS : ' ' -> skip ;";
  save("old.g4", "grammar G; q : ID 'pr' ;" + lexer);
  save("new.g4", "grammar G; q : ID ('pr' | 'has' | 'HAS') ;" + lexer);
  const Outcome outcome = run_program({"diff", "old.g4", "new.g4"});
  CHECK_CONTAINS(outcome.err, "new.g4:1:27: warning: 'has' is a new keyword, so 'ID' no longer matches it");
  CHECK(occurrences(outcome.err, "warning") == 1);
}

TEST_CASE("diff: a rule that could not be read is named, and the others are compared") {
  const std::string rest = "s = a b c .\nb = 'y' .\n";
  const Sandbox sandbox;
  save("old.ebnf", rest + "a = 'x' ) .\nc = 'z' .");
  save("new.ebnf", rest + "a = ('x') .\nc = 'z' | 'zz' .");
  const Outcome outcome = run_program({"diff", "old.ebnf", "new.ebnf"});
  CHECK(outcome.status == 1);
  CHECK(outcome.out.starts_with("Unreadable before: a\n"));
  CHECK_CONTAINS(outcome.out, "changed    a: was unreadable before\nchanged    c: now accepts \"zz\"\n");
  CHECK(run_program({"diff", "new.ebnf", "old.ebnf"}).status == 2);
}

TEST_CASE("diff: the gate fails only if something is lost, or may be") {
  const Sandbox sandbox;
  const auto status = [](const std::string& old_text, const std::string& new_text) {
    save("old.ebnf", old_text);
    save("new.ebnf", new_text);
    return run_program({"diff", "old.ebnf", "new.ebnf", "--fail-on", "loss"}).status;
  };
  CHECK(status("s = 'a' .", "s = 'a' | 'b' .") == 0);
  CHECK(status("s = 'a' h . h = 'b' .", "s = 'a' 'b' .") == 0);
  CHECK(status("s = 'a' ;", "s = 'a' | ? more ? ;") == 0);
  CHECK(status("s = 'a' | 'b' .", "s = 'a' .") == 1);
  CHECK(status("s = ? this ? ;", "s = ? that ? ;") == 1);
  CHECK(status("s = 'a' . other = 'x' | 'y' .", "s = 'a' . other = 'x' .") == 1);
}

}  // namespace ebnf2svg::testing
