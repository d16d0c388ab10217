#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

/// The findings of one kind, as "column: message" lines.
std::string found(const std::string& id, const Input& input, const CheckOptions& options = {}) {
  std::vector<std::string> lines;
  for (const Finding& finding : value_of(check_grammar({input}, options, {}))) {
    if (finding.id == id) lines.push_back(std::to_string(finding.span.begin + 1) + ": " + finding.message);
  }
  return joined(lines, "\n");
}

std::string found(const std::string& id, const char* text) {
  return found(id, {"g", text}, {.ll1 = true});
}

}  // namespace

TEST_CASE("check: an undefined name, with a suggestion") {
  CHECK(found("undefined", "a = expresion, BEGIN, expresion; expression = 'x';") ==
        "5: 'expresion' is not defined; did you mean 'expression'?");
  CHECK(found("undefined", "(*@tokens id *) a = id;").empty());
}

TEST_CASE("check: unreachable rules") {
  CHECK(found("unreachable", "a = b; b = 'x'; c = c, b;") == "17: 'c' cannot be reached from 'a'");
  CHECK(found("unreachable", "digit = '0'; number = digit; program = number;").empty());
  CHECK(found("unreachable", "(*@start b *) a = b; b = 'x';") == "15: 'a' cannot be reached from 'b'");
}

TEST_CASE("check: duplicates") {
  CHECK(found("duplicate", "a = 'x' | b | 'x'; b = 'y'; b = 'z';") ==
        "15: the alternative \"x\" is listed twice\n29: 'b' is defined more than once");
  CHECK(found("duplicate", "a = b\na =/ c").empty());
}

TEST_CASE("check: a rule that derives nothing") {
  CHECK(found("unproductive", "spin ::= spin") ==
        "1: 'spin' derives nothing: every route through it recurses without end");
  CHECK(found("unproductive", "pad ::= 's' | 't' | pad+").empty());
}

TEST_CASE("check: a loop that can go round without a token") {
  CHECK(found("empty-loop", "a = {b}, {['x']}, 3 * b; b = ['y'];") ==
        "5: this loop can go round without matching a token\n10: this loop can go round without matching a token");
  CHECK_FALSE(found("empty-loop", "(*@conditions c *) a = {c};").empty());
}

TEST_CASE("check: recursion in an ISO exception") {
  CHECK(found("exception", "xx = 'A' - xx;") == "12: 'xx' is recursive, so it may not stand in an exception");
  CHECK(found("exception", "a = b - c; b = a | 'x'; c = 'y';").empty());
}

TEST_CASE("check: left recursion that no rewrite removed") {
  CHECK(found("left-recursion", "a = a, 'x' | 'y';").empty());
  CHECK(found("left-recursion", "a = [p], b | 'y'; b = a, 'x';") ==
        "1: 'a' can enter itself again before it has matched a token\n19: 'b' can enter itself again before it has "
        "matched a token");
  CHECK_FALSE(found("left-recursion", "E(n) = E(n+1) 'x' | 'y' .").empty());
  CHECK(found("left-recursion", "E(n) = ?n<3? E(n+1) 'x' | 'y' .").empty());
}

TEST_CASE("check: a branch that can never be taken") {
  CHECK(found("shadowed", "a = b | 'x', 'y'; b = 'x';") ==
        "9: the branch \"x\" \"y\" can never be taken: on \"x\", the branch b comes first");
  CHECK_CONTAINS(found("shadowed", "(*@tokens op *) a = op | '+', b; op = '+' | '-';"),
                 "on \"+\", the branch op comes first");
  CHECK_CONTAINS(found("shadowed", "a ::= [a-z] | 'q' b"), "on \"q\"");
  CHECK_CONTAINS(found("shadowed", "s = E(1) . E(n) = 'x' | ?n<1? 'y' ."),
                 "no argument that the rule is given opens it");
  CHECK(found("shadowed", "s = E(1) E(0) . E(n) = ?n<1? 'x' 'a' | 'x' 'b' .").empty());
  CHECK(found("shadowed", "(*@conditions c *) a = c, 'x' | 'x', 'y';").empty());
}

TEST_CASE("check: the dangling else is a conflict") {
  CHECK(found("conflict", "s = 'if', s, ['else', s] | 'x';") ==
        "14: on \"else\", only their order decides between the branch \"else\" s and the bypass");
  CHECK(found("conflict", "e = t, {'+', t}; t = 'x' | '(', e, ')';").empty());
  CHECK(occurrences(found("conflict", "s = {'a' | 'b'}, ['a'];"), "only their order") == 1);
}

TEST_CASE("check: a conflict on a range is not told as one on its first character") {
  CHECK_CONTAINS(found("conflict", "s ::= a | b\na ::= [a-z] '1'\nb ::= [0a-f] '2'"), "on \"a\" and more, only");
}

TEST_CASE("check: the branch of a PEG that comes first") {
  CHECK(found("shadowed", {"g", "s <- '<' / '<='"}) ==
        "12: the branch \"<=\" can never be taken: \"<\" comes first, and matches wherever it would");
  CHECK(found("shadowed", {"g", "s <- t / 'b'\nt <- 'a'*"}) ==
        "10: the branch \"b\" can never be taken: t comes first, and never fails");
  CHECK_CONTAINS(found("shadowed", Input{"g", "s <- name / 'if' name\nname <- [a-z] [a-z0-9]*"}),
                 "the branch \"if\" name can never be taken");
  CHECK(found("shadowed", {"g", "s <- '<=' / '<' / 'a' !'b' / 'ab'"}).empty());
  // A lexer has made whole tokens, and skipped white space parts them.
  CHECK(found("shadowed", {"g.gram", "s: '<' | '<='"}).empty());
  CHECK(found("shadowed", {"g.pest", "s = { \"ab\" | \"a\" ~ \"b\" }\nWHITESPACE = _{ \" \" }"}).empty());
}

}  // namespace ebnf2svg::testing
