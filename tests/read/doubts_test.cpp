// Texts that could be misread without a word.

#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

TEST_CASE("a reading that the author may not have meant gets a warning") {
  const auto [text, warning] = GENERATE(table<std::string, std::string>({
      {"E ::= E + T | T\nT ::= id", "1:1: warning: this file is read as one whose terminals need no quotes"},
      {"E ::= E + T | T\nT ::= 'id'", "1:9: warning: this '+' is read as repeating the item before it"},
      {"args = arg *(',' arg) ;", "1:12: warning: this '*' is read as repeating the item before it; if it repeats"},
      {"v ::= id (':' type & ':=' e)", "1:20: warning: this '&' is read as a look-ahead"},
      {"head ::= (title&base) 'x'?", "1:16: warning: this '&' is read as a look-ahead"},
      {"s ::= 'x' a--b", "1:12: warning: this '--' is read as opening a comment"},
      {"a = {'x'}? 'y' .", "1:9: warning: '{ }?' is read as an option, and does not repeat"},
      {"num = 1*DIGIT ;", "1:8: warning: '1*' is read as exactly one"},
      {"a ::= 'x' || 'y'", "1:11: warning: '||' is read as one bar"},
      {"stmt = if-stmt | while-stmt ;", "1:10: warning: this '-' is read as an exception"},
      {"allow = 'Allow' #method\nmethod = 'GET' | 'PUT'", "1:17: warning: this '#' is read as opening a comment"},
      {"a = 'x' b\nb 'y' | 'w'\nc = 'z'", "2:1: warning: this line is not indented"},
      {"statement:\n  labeled\n  compound\n", "each line of a rule is read as an alternative"},
      {"<block> ::= do { <body> }",
       "'{ }' is read as a repetition; to read it as terminals, pass --assume braces=terminals"},
      {"<id> ::= <l> { <l> }\n<n> ::= <d>+", "'{ }' is read as terminals"},
      {"exp = [eE] [0-9]+ ;", "1:7: warning: '[eE]' is read as a character class"},
  }));
  CHECK_CONTAINS(messages_for(text), warning);
}

TEST_CASE("what can only mean one thing gets no warning") {
  const auto [text, reading] = GENERATE(table<std::string, std::string>({
      {"a ::= (b | c) * d", "a = { b | c } d"},
      {"1. <a> ::= <b> | c\n2. <b> ::= x", "a = b | \"c\"\nb = \"x\""},
      {"<d> ::= 0..9 | A-Z | a | b ... | z", R"(d = "0" … "9" | "A" … "Z" | "a" | "b" … "z")"},
      {"<e> ::= a - c", R"(e = "a" "-" "c")"},
      {"<br> ::= [ | ] | x", R"(br = "[" | "]" | "x")"},
      {"<a> ::= 'A' { 'B' | 'C' } { ',' <b> }...", R"(a = "A" ( "B" | "C" ) ( "," b )+)"},
      {"a ::= Ada.Int 'x'?\nb ::= a+", "a = Ada.Int [ \"x\" ]\nb = a+"},
      {"a = [+-] [01] [0-9a-fx] [b] ; b = 'b' ;", "a = [+-] [01] [0-9a-fx] [ b ]\nb = \"b\""},
      {"a = %x41-5A | %x30", "a = %x41-5A | \"0\""},
      {"a == 'x' | 'y' ;", R"(a = "x" | "y")"},
  }));
  INFO(messages_for(text));
  CHECK(messages_for(text).empty());
  CHECK(reading_of(text) == reading);
}

TEST_CASE("without quotes, the other rules tell whether a final sign ends a rule") {
  CHECK(reading_of("<a> ::= <b> ; <b> ;\n<b> ::= x ;\n  | y ;") == "a = b \";\" b\nb = \"x\" \";\" | \"y\"");
  CHECK(reading_of("<a> ::= <b>.\n<b> ::= x.") == "a = b\nb = \"x\"");
  CHECK(reading_of("<a> ::= <b> ;\n<b> ::= x") == "a = b \";\"\nb = \"x\"");
  CHECK(reading_of("<n> ::= x [0-9]*") == R"(n = "x" { [0-9] })");
}

TEST_CASE("a rule with a mistyped defining symbol is not swallowed by the one above") {
  const std::string symbol = GENERATE(":=", "=", "::-", "->");
  CHECK_CONTAINS(messages_for("<a> ::= <b> <c>\n<b> " + symbol + " x\n<c> ::= y"),
                 "2:5: error: this '" + symbol + "' could be a terminal of the rule above, or start a new rule");
  CHECK(messages_for("<a> ::=\n  <b> " + symbol + " x\n<c> ::= y").empty());
}

TEST_CASE("three single quotes are one") {
  CHECK(reading_of("s = ''' {c} ''' ;") == R"(s = "'" { c } "'")");
}

TEST_CASE("an open quote after one or two tokens is reported") {
  CHECK_CONTAINS(messages_for(GENERATE("a='", "a=b'", "a='x''", "a='x'y'", "a=`\n")), "this terminal is not closed");
}

}  // namespace ebnf2svg::testing
