#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

std::string track_of(const std::string& pattern) {
  const std::string rules = drawn_rules({{"g.lark", "start: " + pattern}});
  return rules.substr(8, rules.size() - 11);
}

}  // namespace

TEST_CASE("a plain regular expression is track, and any other is one box") {
  CHECK(track_of(R"(/ab+(?:c|\.d){2,3}[^x]?\d/)") == R"("a" "b"+ ( "c" | ".d" ){2,3} [ [^x] ] \d)");
  CHECK(track_of("/if|[a-b]/i") == "\"if\"i | [ABab]");
  for (const std::string pattern :
       {"/a(?!b)/", "/^a/", R"(/(a)\1/)", "/a.*?b/", R"(/a\b/)", "/a b/x", "/[[:alpha:]]/", "/(a/"})
    CHECK(track_of(pattern) == pattern);
}

TEST_CASE("a template is drawn where it is called, unless it calls itself") {
  CHECK(drawn_rules(
            {{"g.lark",
              "start: list{A} tree{\"x\"}\nlist{x}: x (\",\" x)*\ntree{x}: x | \"(\" tree{x} \")\"\n%declare A"}}) ==
        "start = A { \",\" A } tree{\"x\"} .\ntree{\"x\"} = \"x\" | \"(\" tree{\"x\"} \")\" .\n");
  CHECK(messages_for({{"g.lark", "start: t{A, A}\nt{x}: x"}}) == "g.lark:1:8: error: 't' takes 1 argument");
  CHECK(messages_for({{"g.lark", "start: t{A}\nt{x}: x t{u{x}}\nu{x}: x x"}}) ==
        "g.lark:2:9: error: 't' calls itself with ever longer arguments");
}

TEST_CASE("Lark's imports bring what they use, and can be changed") {
  const Input parts{"d/parts.lark", "pair: KEY word\nword: /[a-z]/\nKEY: \"k\"\nunused: \"u\""};
  CHECK(drawn_rules(
            {{"g.lark", "start: two INT\n%import .d.parts.pair -> two\n%import common.INT\n%extend two: \"none\""},
             parts}) == "start = two INT .\ntwo = \"none\" | \"k\" d__parts__word .\nd__parts__word = [a-z] .\n");
  CHECK(drawn_rules({{"g.lark", "start: A\n%declare A B C D\n%extend start: B | C\n%extend start: D"}}) ==
        "start = D | B | C | A .\n");
  CHECK(messages_for({{"g.lark", "start: x\n%import .d.parts.x"}, parts}) ==
        "g.lark:2:18: error: 'd.parts' has no rule named 'x'");
  CHECK_CONTAINS(messages_for({{"g.lark", "start: x\n%import .gone.x"}}),
                 "2:9: error: there is no 'gone.lark' beside this file");
  CHECK_CONTAINS(messages_for({{"a.lark", "a: b\n%import .b.b"}, {"b.lark", "b: a\n%import .a.a"}}),
                 "b.lark:2:9: error: these imports run in a cycle");
}

TEST_CASE("a group of a regular expression ignores case only within itself") {
  CHECK(drawn_rules({{"g.lark", "start: A\nA: /(?:(?i:a))b+c(?:(?i:d))e/\n"}}, {.verbatim = true})
            .ends_with("A = \"a\"i \"b\"+ \"c\" \"d\"i \"e\" .\n"));
}

TEST_CASE("Lark's escapes are Lark's, and its patterns' are Python's") {
  CHECK(reading_of({{"g.lark", R"(start: "a\U0001F600" "\0")"}}) == R"(start = "a😀" "\0")");
  const Sandbox sandbox;
  save("g.lark", R"(start: /[\b]x/)");
  CHECK(run_program({"parse", "g.lark", "--input", "\bx"}).status == 0);
  CHECK(run_program({"parse", "g.lark", "--input", "bx"}).status == 1);
}

TEST_CASE("an EBNF file beside a Lark file leaves its start rule known") {
  CHECK(messages_for({{"g.lark", "start: \"x\"\n"}, {"h.ebnf", "other = start, 'y';"}}).empty());
}

}  // namespace ebnf2svg::testing
