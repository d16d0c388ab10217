#include <filesystem>

#include "tests/support/catch.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

const std::string selects = "select = 'SELECT', list; select_all = 'ALL'; list = name, {',', name};";

}  // namespace

TEST_CASE("any number of text figures go to standard output, or into one file") {
  const Sandbox sandbox;
  save("g.ebnf", selects);
  const std::string both = "select\n--( SELECT )--[ list ]->\n\nselect_all\n--( ALL )->\n";
  CHECK(run_program({"g.ebnf", "-r", "select*", "-f", "txt", "--ascii", "-o", "-"}).out == both);
  CHECK(run_program({"g.ebnf", "-r", "select*", "--ascii", "-o", "both.txt"}).status == 0);
  CHECK(load("both.txt") == both);
  CHECK(listing(".") == "both.txt g.ebnf");
  CHECK_CONTAINS(run_program({"g.ebnf", "-f", "txt,svg", "-o", "-"}).err, "takes one figure");
  CHECK_CONTAINS(run_program({"g.ebnf", "-f", "txt", "--columns", "7"}).err, "expected a whole number from 20");
}

TEST_CASE("a text figure that cannot fit its columns gets a warning") {
  const Sandbox sandbox;
  save("g.ebnf", "r = {'a', {'b', {'c', {'d', {'e'}}}}};");
  CHECK_CONTAINS(run_program({"g.ebnf", "-f", "txt", "--columns", "20", "-o", "-"}).err,
                 "'r' nests too deeply for 20 columns");
}

TEST_CASE("text figures are verified, and pruned only if they are ours and unchanged") {
  const Sandbox sandbox;
  save("g.ebnf", selects);
  save("other.ebnf", "theirs = 'x', 'y';");
  REQUIRE(run_program({"g.ebnf", "-f", "svg,txt"}).status == 0);
  REQUIRE(run_program({"other.ebnf", "-f", "txt"}).status == 0);
  CHECK(run_program({"g.ebnf", "-f", "txt", "--verify"}).status == 0);
  CHECK(run_program({"g.ebnf", "-f", "txt", "--verify", "--ascii", "-r", "list"}).out == "stale: figs/list.txt\n");

  save("figs/notes.txt", "mine");
  save("figs/copy.txt", load("figs/list.txt"));
  save("figs/select_all.txt", load("figs/select_all.txt") + "a remark\n");
  save("g.ebnf", "select = 'SELECT', list;");
  CHECK(run_program({"g.ebnf", "-f", "txt", "--verify", "--prune"}).out ==
        "orphaned: figs/list.svg\norphaned: figs/list.txt\norphaned: figs/select_all.svg\n");
  CHECK(run_program({"g.ebnf", "-f", "txt", "--prune"}).status == 0);
  CHECK(listing("figs") == ".ebnf2svg-text copy.txt notes.txt select.svg select.txt select_all.txt theirs.txt");
  CHECK(occurrences(load("figs/.ebnf2svg-text"), "/list/") == 0);

  std::filesystem::remove("figs/.ebnf2svg-text");
  save("other.ebnf", "new = 'x', 'y';");
  CHECK(run_program({"other.ebnf", "-f", "txt", "--prune"}).status == 0);
  CHECK(std::filesystem::exists("figs/theirs.txt"));
}

TEST_CASE("diff and trace print their marked figures as text") {
  const Sandbox sandbox;
  save("old.ebnf", "r = 'a' | 'b';");
  save("new.ebnf", "r = 'a' | 'c';");
  const std::string merged = "r\n--+-( a )--+->\n  +~(- b )~+\n  '=(+ c )='\n";
  const Outcome diff = run_program({"diff", "old.ebnf", "new.ebnf", "-f", "txt", "--ascii"});
  CHECK(diff.status == 1);
  CHECK_CONTAINS(diff.out, "  --+-( a )--+->\n    +~(- b )~+\n");
  CHECK(run_program({"diff", "old.ebnf", "new.ebnf", "-f", "txt", "--ascii", "-o", "review"}).status == 1);
  CHECK(load("review/r.txt") == merged);
  CHECK_CONTAINS(load("review/summary.md"), "```text\n" + merged.substr(2) + "```\n");
  CHECK(run_program({"trace", "new.ebnf", "--input", "c", "-f", "txt", "--ascii", "-o", "-"}).out ==
        "c\n\nr\n==+-( a )--+=>\n  '=(* c )='\n");
}

TEST_CASE("a Markdown manual can hold its figures as text") {
  const Sandbox sandbox;
  save("g.ebnf", selects);
  REQUIRE(run_program({"manual", "g.ebnf", "-f", "txt", "-o", "m.md"}).status == 0);
  CHECK_CONTAINS(load("m.md"), "```text\n──( SELECT )──[ list ]─>\n```\n");
  CHECK(listing(".") == "g.ebnf m.md");
}

}  // namespace ebnf2svg::testing
