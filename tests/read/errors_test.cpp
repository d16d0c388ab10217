#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

TEST_CASE("a column counts characters") {
  CHECK(messages_for("a = b;\n\ngröße = \"x\", );") ==
        "3:14: error: expected a name, a terminal or an opening bracket, found ')'");
}

TEST_CASE("a missing closer is reported at its opener, and the next rule is not swallowed") {
  const auto check = [](const std::string& first_rule, const std::string& message) {
    const std::string text = first_rule + "\nnext = \"y\", z;";
    CHECK(messages_for(text) == message);
    CHECK(read_grammar({{"g", text}}).grammar.rules.at(0).name == "next");
  };
  check("a = b, (c | d;", "1:8: error: this '(' is not closed; expected ')'");
  check("a = b, [(c | d];", "1:9: error: this '(' is not closed; expected ')'");
  check("a = b, (: c;", "1:8: error: this '(:' is not closed; expected ':)'");
  check("a = b, (\"c);",
        "1:9: error: this terminal is not closed; expected its closing quote before the end of the line");
  check(R"(a = "b, "c";)",
        "1:5: error: this terminal is not closed; expected its closing quote before the end of the line");
  check("a = b, ? c;", "1:8: error: this special sequence is not closed; expected '?'");
  CHECK(messages_for("a = b, c;\n(* open\nd = e;") == "2:1: error: this comment is not closed; expected '*)'");
}

TEST_CASE("every mistake in a file is reported") {
  CHECK(messages_for("a = b, §,\n  c, @;\nd = e, f;\ng = h];\n") ==
        "1:8: error: expected a name, a terminal or an opening bracket, found '§'; a terminal needs quotes\n"
        "2:6: error: expected a name, a terminal or an opening bracket, found '@'; a terminal needs quotes\n"
        "4:6: error: expected ',', '|' or the end of the rule, found ']'");
}

TEST_CASE("a broken rule is never taken for prose") {
  CHECK(messages_for("a = b, c;\nb \"x\", c;\nc = d;") ==
        "2:3: error: expected '=' after the name of a rule, found \"x\"");
  CHECK(messages_for("a = b c .\nb c a .\nc = d .") == "2:3: error: expected '=' after the name of a rule, found 'c'");
  CHECK(messages_for("a = b, c;\n  | d;") == "2:3: error: expected the name of a rule, found '|'");
  CHECK_CONTAINS(messages_for("a = b, c; d;"), "1:12: error");
  CHECK(messages_for("a = b, c;\n= d;") == "2:1: error: expected the name of a rule, found '='");
}

TEST_CASE("impossible ranges and counts are refused") {
  CHECK_CONTAINS(messages_for("a = \"z\" … \"a\" ."), "1:5: error: this range runs backwards");
  CHECK_CONTAINS(messages_for("a = 5*2b"), "error: the upper bound of this count is below its lower bound");
  CHECK_CONTAINS(messages_for("a = 99999999999 * b;"), "1:5: error: this count is past the limit");
  CHECK_CONTAINS(messages_for("a ::= #x110000"), "1:7: error: expected the code of a character");
}

TEST_CASE("a file without rules is refused") {
  CHECK_CONTAINS(messages_for(" \n"), "1:1: error: the file is empty");
  CHECK_CONTAINS(messages_for("(* only a comment *)"), "1:1: error: no rule was found");
  CHECK(messages_for(std::string("\x7F"
                                 "ELF\2\1\1\0\0\0\0\0\3\0>\0",
                                 16)) == "1:1: error: this is a binary file, not a grammar");
}

TEST_CASE("nesting is limited, however it is written") {
  const auto nested = [](std::size_t depth) {
    return "a = " + std::string(depth, '[') + "b" + std::string(depth, ']') + ";";
  };
  CHECK(messages_for(nested(200)).empty());
  CHECK(messages_for(nested(201)) == "1:205: error: nesting is deeper than the limit of 200 levels");
  CHECK_CONTAINS(messages_for("a ::= b" + std::string(5000, '?')), "deeper than the limit of 200 levels");
}

TEST_CASE("a grammar in TeX or a private notation gets one message that names the cause") {
  const std::string tex = R"(\documentclass{article}
\begin{document}
\begin{tabular}{lll}
\emph{list} & $::=$ & \texttt{(} \emph{item} \texttt{)} \\
\emph{item} & $::=$ & \emph{list} $\mid$ \texttt{x} \\
\end{tabular}
\end{document})";
  CHECK_CONTAINS(messages_for(tex), "TeX");
  CHECK(!contains(messages_for(tex), "\n"));
  std::string own;
  for (int i = 0; i < 100; ++i) own += "r" + std::to_string(i) + " = 'a' @{ x ^+ 'b' }$ 'c' ;\n";
  CHECK_CONTAINS(messages_for(own), "error: this file seems to have a notation of its own: 100 of its 100 rules");
  CHECK(!contains(messages_for(own), "\n"));
}

TEST_CASE("an error that comes again and again is given once, with its lines") {
  const std::string text = "a = 'x' ) ;\nb = 'x' ) ;\nc = 'x' ) ;\nd = 'x' ) ;\n";
  CHECK_CONTAINS(messages_for(text), "found ')'; likewise in lines 2, 3, 4");
  CHECK(!contains(messages_for(text), "\n"));
}

}  // namespace ebnf2svg::testing
