#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {
namespace {

/// The first rule's boxes, with keywords in quotes and classes bare.
std::string tokens_drawn(const std::string& declarations, const std::string& body) {
  const std::string rules = drawn_rules({{"g.y", declarations + "\n%%\ns : " + body + " ;"}});
  return rules.substr(4, rules.find(" .\n") - 4);
}

}  // namespace

TEST_CASE("Yacc's actions end at their own brace, whatever they hold") {
  for (const std::string code :
       {"if (c == '}') { x(\"{\"); }", "/* don't } */", "// }\n", "n = 1'000; { }", "let s: &'a str = f::<'b>(); { }",
        "s := `}\n`", "x = y.replace(/[{']/, '}')", "it's\n"})
    CHECK(tokens_drawn("", "'a' { " + code + " } 'b'") == "\"a\" \"b\"");
}

TEST_CASE("Yacc needs no semicolons, and a part of a grammar no declarations") {
  CHECK(drawn_rules({{"part.y", "a[x] : b[y] %prec LOW | %empty\nb : <t>{ $$ = 1; } C ;\n | a"}}) ==
        "a = [ b ] .\nb = \"C\" | a .\n");
}

TEST_CASE("an alias is a spelling unless it is a description") {
  CHECK(tokens_drawn(
            R"(%token IF "if" LE "<=" <n> NUM "number" VAR "variable" <> END 0 "end" STR _("str") BAD "a broken word")",
            "IF \"<=\" NUM VAR END STR BAD") == "\"if\" \"<=\" NUM VAR END STR BAD");
  CHECK(tokens_drawn(R"(%token T_IF "'if'" T_SL "'<<'" T_DO "'do'" T_HEREDOC "heredoc" T_HTML)",
                     "T_IF T_SL T_DO T_HEREDOC T_HTML") == "\"if\" \"<<\" \"do\" T_HEREDOC T_HTML");
}

TEST_CASE("keywords lose the affix that they share, and classes are not taken for them") {
  CHECK(tokens_drawn("%token <s> IDENT Op\n%token <k> DELETE_P FROM CURRENT_DATE CURRENT_TIME NOT NOT_LA",
                     "DELETE_P FROM IDENT Op CURRENT_DATE CURRENT_TIME NOT NOT_LA") ==
        "\"DELETE\" \"FROM\" IDENT Op \"CURRENT_DATE\" \"CURRENT_TIME\" \"NOT\" \"NOT\"");
  CHECK(tokens_drawn("", "T_IF T_STRING T_ELSE T_LPAREN") == "\"IF\" T_STRING \"ELSE\" T_LPAREN");
  CHECK(tokens_drawn("", "SELECT_SYM JOIN JOIN_SYM ICONST") == "\"SELECT\" \"JOIN\" JOIN_SYM ICONST");
  CHECK(tokens_drawn("%token Y_if Y_then Y_else Y_fi", "Y_if Y_then Y_else Y_fi") == "\"if\" \"then\" \"else\" \"fi\"");
  const Node root = value_of(flow_graphs({{"g.y", "%%\ns : SELECT IDENT ;"}}, {}))[0].root;
  CHECK(root.parts()[0].as<TestBox>()->kind == TestKind::Token);
  CHECK(root.parts()[1].as<TestBox>()->kind == TestKind::TokenClass);
}

TEST_CASE("Jison has suffixes, arrows and its own lexer") {
  CHECK(drawn_rules({{"g",
                      "%lex\n%%\n\"if\" return 'IF'\n[0-9]+ { return 'N'; }\n\"+\" return '+'\n/lex\n%ebnf\n%%\ns : IF "
                      "('N' '+')* N? -> f($1, '|')\n | 'x' ;"}}) == "s = \"if\" { N \"+\" } [ N ] | \"x\" .\n");
}

TEST_CASE("Lemon joins tokens with a bar, and has classes and conditions") {
  const std::vector<Input> files{{"g.y",
                                  "%token_class id ID|ROW.\ns(A) ::= IF|DO(X) id(B). { A = B; }\n%ifdef MORE\ns ::= "
                                  "GO.\n%endif\n%if !MORE && (X || !Y)\ns ::= .\n%else\ns ::= NO.\n%endif\n"}};
  CHECK(drawn_rules(files) == "s = [ ( \"IF\" | \"DO\" ) id ] .\nid = ID | \"ROW\" .\n");
  Options options;
  add_assumption(options.reading.assumptions, "defined=MORE");
  CHECK(drawn_rules(files, options).starts_with("s = ( \"IF\" | \"DO\" ) id | \"GO\" | \"NO\" .\n"));
  CHECK(messages_for("%name P\n%ifdef X\ns ::= A.\n") == "2:1: error: this condition is not closed; expected %endif");
  CHECK(messages_for("%name P\ns ::= a|b.\n") == "2:7: error: in Lemon, '|' joins only tokens, and 'a' is none");
}

TEST_CASE("other generators with the same extension are refused by name") {
  CHECK_CONTAINS(messages_for({{"g.y", "class Calc\n  prechigh\n  preclow\nrule\n  e: e '+' e\nend\n"}}),
                 "g.y:4:1: error: this is a Racc grammar");
  CHECK_CONTAINS(messages_for({{"g.y", "%token <int> INT\n%start <int> main\n%%\nmain: i = INT { i }\n"}}),
                 "g.y:2:1: error: this is a Menhir");
  CHECK_CONTAINS(messages_for({{"g.mly", "%token INT\n%%\nmain: INT { $1 }\n"}}), "this is a Menhir");
  CHECK_CONTAINS(messages_for({{"grammar.js", "module.exports = grammar({\n  rules: {}\n});\n"}}),
                 "name the src/grammar.json");
}

TEST_CASE("a hexadecimal escape takes all its digits, as in C") {
  CHECK(reading_of({{"g.y", "%%\ns: '\\x041' '\\x0000042';\n"}}) == R"(s = "A" "B")");
}

}  // namespace ebnf2svg::testing
