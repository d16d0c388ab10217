#include "analysis/parse/trace.h"

#include <fmt/core.h>

#include <stdexcept>

#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

std::string traced(const std::string& text, const std::string& tokens,
                   const std::vector<std::string>& false_conditions = {}) {
  const Rule first = grammar_of(text).rules[0];
  const auto result = trace_sentence(
      {{"g", text}}, {"sentence", tokens},
      {.start = first.name + (first.parameter.empty() ? "" : "(0)"), .false_conditions = false_conditions}, {});
  if (!result.value) throw std::runtime_error(result.diagnostics.back().message);
  const TracedSentence& traced = *result.value;
  if (traced.accepted) return traced.grouping;
  return fmt::format("rejected at {} in {}: {}", traced.position, joined(traced.entered, " "),
                     joined(traced.expected, " "));
}

}  // namespace

TEST_CASE("trace: side conditions give precedence and associativity") {
  const std::string grammar = load(project_file("gallery/compacted.ebnf"));
  CHECK(traced(grammar, "name * number ^ - name ^ number - number / - number * number") ==
        "(name * (number ^ (- (name ^ number))) - (number / (- (number * number))))");
  CHECK(traced(grammar, "name mulop name") == "(name mulop name)");
  CHECK(traced(grammar, "name") == "name");
  CHECK(traced(grammar, "name * )") == R"(rejected at 3 in Prog E(0): name number "(" addop)");
}

TEST_CASE("trace: a generator's precedence applies, and what its lexer matches is one token") {
  const std::string grammar = "grammar G; e : e '*' e | e '+' e | 'not' e | ID ; ID : [a-z]+ ; WS : ' ' -> skip ;";
  CHECK(traced(grammar, "ID * ID + ID") == "(ID * ID + ID)");
  CHECK(traced(grammar, "one + two * one") == "(one + (two * one))");
  CHECK(traced(grammar, "a + 1") == R"(rejected at 3 in e(0): "not" ID)");
  CHECK(traced(grammar, "not").starts_with("rejected at 2"));
}

TEST_CASE("trace: the left branch is tried first, and a token is never given back") {
  CHECK(traced("s = a | b; a = 'x', 'y'; b = 'x', 'z';", "x z") == R"(rejected at 2 in s a: "y")");
  CHECK(traced("s = 'if', s, ['else', s] | 'x';", "if if x else x") == "(if (if x else x))");
  CHECK(traced("s = 'x', ['^', s];", "x ^ x ^ x") == "(x ^ (x ^ x))");
  CHECK(traced("s = 'x';", "x x") == "rejected at 2 in s: the end of the sentence");
}

TEST_CASE("trace: conditions, synonyms, classes and counts") {
  CHECK(traced("s = 'a', {nonl, 'b'}, eof;", "a b\nb").starts_with("rejected at 3"));
  CHECK(traced("(*@conditions c *) s = c, 'a' | 'b';", "a") == "a");
  CHECK(traced("(*@conditions c *) s = c, 'a' | 'b';", "a", {"c"}) == R"(rejected at 1 in s: "b")");
  CHECK(traced("(*@synonyms \"DO\" \"THEN\" *) s = 'DO', 'THEN';", "THEN DO") == "(THEN DO)");
  CHECK(traced("s = 2*3DIGIT \"x\"", "1 2 X") == "(1 2 X)");
  CHECK(traced("s = 2*3DIGIT \"x\"", "1 2 3 4").starts_with("rejected at 4"));
}

TEST_CASE("trace: an exception is honoured") {
  const std::string grammar = "s = {c - 'q'}, 'q', (w - ('a', 'a')); c = 'a' | 'q'; w = c, c;";
  CHECK(traced(grammar, "a q a q") == "(a q (a q))");
  CHECK(traced(grammar, "a q a a").starts_with("rejected"));
}

TEST_CASE("trace: what would never end gets a message") {
  CHECK_THROWS_WITH(traced("a = b | 'y'; b = a, 'x';", "y"),
                    "left recursion: 'a' enters itself again before it has matched a token; "
                    "'ebnf2svg parse' allows that in a grammar without parameters or conditions");
  CHECK_THROWS_WITH(traced("s = {a}, 'y'; a = ['x'];", "y"),
                    "an empty loop in 's' goes round without matching a token, so the parser would never end");
  CHECK_THROWS_WITH(
      traced("E(n) = E(n+1) | 'x' .", "x"),
      "the argument of 'E' grows for ever without a token being matched, or past the limit of 4,000 calls");
  CHECK_THROWS_WITH(
      traced("x = 'A' - x;", "A"),
      "this exception depends on itself, or on others past the limit of 32 levels, so it cannot be decided");
}

TEST_CASE("trace: a deep sentence needs no deep stack") {
  std::string sentence = "x";
  for (int i = 0; i < 30'000; ++i) sentence += " , x";
  CHECK(occurrences(traced("l = 'x' | 'x', ',', l;", sentence), "(") == 30'000);
}

TEST_CASE("trace: the route is marked on the graph") {
  const Grammar grammar = grammar_of("s = 'a', ['b'], ('c' | d), unused | e; d = 'd'; e = 'e';");
  const Trace result = trace(FlowGrammar(grammar, {}), split_sentence("a d unused"), {grammar.rules.data()});
  REQUIRE(result.routes.size() == 2);
  std::string route;
  for_each_node(result.routes.at(grammar.rules.data()).root, [&](const Node& node) {
    if (node.parts().empty() && node.marks().on_route) route += sketch(node) + " ";
  });
  CHECK(route == "a ε d unused ");
}

TEST_CASE("trace: a BCPL program is accepted, and a broken one rejected at the right token") {
  const std::string bcpl = load(project_file("gallery/bcpl.ebnf"));
  const auto program = [](const std::string& limit) {
    return "SECTION string\nGLOBAL { name : number }\n"
           "LET name ( name ) = name = number -> number , name * name ( name - number )\n"
           "AND name ( ) BE $( LET name = number\n FOR name = number TO " +
           limit + " THEN name := name REM name\n name ( string , name ) $)";
  };
  CHECK(traced(bcpl, program("number")).starts_with("(SECTION"));
  CHECK(traced(bcpl, program("number +")).starts_with("rejected at 46 "));
}

}  // namespace ebnf2svg::testing
