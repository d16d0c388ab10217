#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("a negation before one character is an exception, and other look-aheads are shown") {
  CHECK(drawn_rules({{"g", "s <- !'a' !'b' c / !'*/' . / !'if' word / &'x' word !.\nc <- [a-z]\nword <- c+"}}) ==
        "s = c - ( \"a\" | \"b\" ) | any character - \"*/\" | ? not followed by \"if\" ? word | ? followed by \"x\" ? "
        "word ? end of input ? .\nc = [a-z] .\nword = c+ .\n");
}

TEST_CASE("white space between a PEG's tokens is left out, and its tokens are spelt") {
  const std::vector<Input> files{
      {"g.pegjs",
       "s = _ IfToken __ name ws* line\nIfToken = 'if'i ![a-z] _\nname = [a-z]+ !__\nline = [\\r\\n]+\n"
       "_ = (ws / comment)*\n__ = ws+\nws = [ \\t]\ncomment = '#' [^\\n]*"}};
  CHECK(drawn_rules(files) ==
        "s = \"if\"i name line .\nname = [a-z]+ ? not followed by __ ? .\nline = [\\r\\n]+ .\n__ = ws+ .\nws = [ \\t] "
        ".\ncomment = \"#\" { [^\\n] } .\n");
  CHECK(value_of(draw(files, {})).omissions.spacing_rules == 3);
  CHECK(drawn_rules(files, {.verbatim = true}).starts_with("s = _ IfToken __ name { ws } line .\n"));
}

TEST_CASE("the generators that follow Ford add captures, actions, macros and their own signs") {
  CHECK(drawn_rules({{"g", load(project_file("tests/generators/awkward.peg"))}})
            .starts_with(
                "Sum = Term { \"+\" Term } ? end of input ? .\nTerm = Number { \",\" Number } | \"(\" Sum \")\" |"));
  CHECK(drawn_rules({{"g.peg", "package p\ntype P Peg {\n n int\n}\ns <- \"go\" 'Go' [[a-b]] { p.n++ }"}}) ==
        "s = \"go\"i \"Go\" [ABab] .\n");
  CHECK(drawn_rules({{"g.leg",
                      "%{\nint n;\n%}\nsum = l:num '+' - r:num { $$ = l + r; } | num\nnum = < [0-9]+ > -\n- = [ "
                      "]*\n%%\nmain() {}"}}) == "sum = num \"+\" num | num .\nnum = [0-9]+ .\n");
  CHECK(messages_for("s <- { [a-z]+ } 'x'") ==
        "1:6: warning: this is read as an action, and is not drawn; if it is a capture, write it in parentheses");
}

TEST_CASE("pest's counts, built-in rules and stack are read") {
  CHECK(drawn_rules({{"g", load(project_file("tests/generators/awkward.pest"))}}) ==
        R"~(WHITESPACE = " " | NEWLINE .
file = ? start of input ? { item "," } ? end of input ? .
item = "key"i 2 * [a-z] ASCII_DIGIT{1,3} | raw | [ \u{1F600}{1,2} ] "A"{2,} .
raw = "r" { "#" } ? save that text ? '"' { any character - ( '"' ? the saved text ? ) } '"' ? the saved text ? ? followed by LETTER ? .
)~");
}

TEST_CASE("pegen's lists are loops, and its rules for errors are left out") {
  const std::vector<Input> files{{"g", load(project_file("tests/generators/awkward.gram"))}};
  CHECK(drawn_rules(files) ==
        "start = item { \",\" item } [ \",\" ] ENDMARKER .\nitem = item \"+\" ? no other branch from here ? NAME | "
        "\"(\" ? not followed by \"soft\" ? ? followed by NAME ? { NAME } \")\" .\n");
  CHECK(value_of(flow_graphs(files, {}))[0].root.parts()[0].is<Loop>());
  CHECK(value_of(draw(files, {})).omissions.error_branches == 1);
}

TEST_CASE("pegen's cut gives up only the branches of its own rule") {
  const Sandbox sandbox;
  save("g.gram", "start: p | q | 'a' 'c' | 'd' 'c'\np: 'a' ~ 'b' | 'a'\nq: 'd' ~ 'b'\n");
  for (const std::string text : {"a c", "d c"}) CHECK(run_program({"parse", "g.gram", "--input", text}).status == 0);
  CHECK(run_program({"parse", "g.gram", "--input", "a"}).status == 1);
  CHECK(run_program({"check", "g.gram"}).status == 0);
  CHECK(run_program({"g.gram", "--condense"}).status == 0);
  CHECK(listing("figs") == "p.svg q.svg start.svg");
  CHECK_CONTAINS(run_program({"list", "g.gram", "--inline", "p"}).err, "'p' has a cut, so it is not inlined");
  CHECK_CONTAINS(messages_for({{"g.gram", "start: ('a' ~ 'b' | 'x') | 'a' 'c'\n"}}),
                 "1:8: warning: a '~' in these brackets");
}

TEST_CASE("Peggy is told from ABNF by its actions, and says what a bar is") {
  CHECK(drawn_rules({{"g", "sum = a:n \"+\" b:n { return a + b; }\nn = [0-9]|1..2|"}}) ==
        "sum = n \"+\" n .\nn = [0-9]{1,2} .\n");
  CHECK(grammar_of("sum = n \"+\" n / n\nn = %x30-39").rules[0].notation == Notation::Abnf);
  CHECK(messages_for({{"g.peggy", "s = 'a' | 'b'"}}) ==
        "g.peggy:1:9: error: expected a count such as |1..3| after this '|'; in Peggy, '/' stands between "
        "alternatives");
}

TEST_CASE("a note names a terminal that matches in any case, in any script") {
  CHECK(graph_of("s <- 'да'i 'x' '+'i").notes == std::vector<std::string>{"in any case: да"});
}

}  // namespace ebnf2svg::testing
