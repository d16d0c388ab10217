// What holds for all generators' notations.

#include "grammar/limits.h"
#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

TEST_CASE("a generator's grammar is told by its content") {
  const auto notation_of = [](const std::string& text) { return grammar_of(text).rules[0].notation; };
  CHECK(notation_of("// x\ngrammar Expr;\ne : e '+' e ;") == Notation::Antlr);
  CHECK(notation_of("%token NUM\n%%\ne : NUM { $$ = $1; } ;") == Notation::Yacc);
  CHECK(notation_of("%left PLUS.\ne ::= e PLUS e.") == Notation::Lemon);
  CHECK(notation_of("Sum <- Product ('+' Product)*") == Notation::Peg);
  CHECK(notation_of("sum = { n ~ \"+\" ~ n }") == Notation::Pest);
  CHECK(notation_of("sum[int]: a=n '+' b=n { a + b }") == Notation::Pegen);
  CHECK(notation_of("sum: N \"+\" N\n%import common.N") == Notation::Lark);
  CHECK(reading_of({{"named.y", "a = b, c;"}}) == reading_of("a = b, c;"));
  CHECK(!traits_of(notation_of("/*\n%token NUM\n*/\nsum : n '+' n ;")).is_generator);
  CHECK(grammar_of("# Syntax\n\n```antlr\ngrammar G;\ns : T ;\nT : 't'+ ;\n```\n").rules.size() == 2);
}

TEST_CASE("a doc comment reaches its rule in ANTLR, Yacc, a PEG, pest and Lark") {
  for (const std::string text : {"grammar G;\n/**\n * The whole.\n */\ns : 'a' ; // Not this.\nt : 'b' ;",
                                 "%%\n/* The whole. */\n\ns : 'a' ; /* Not this. */\nt : 'b' ;",
                                 "# A heading.\n\n# The whole.\ns <- 'a' # Not this.\nt <- 'b'",
                                 "/// The whole.\ns = _{ \"a\" } // Not this.\nt = { \"b\" }",
                                 "%ignore X\n// The whole.\n?s: \"a\" // Not this.\nt: \"b\"\nX: \" \""}) {
    const Grammar grammar = grammar_of(text);
    CHECK(grammar.rules[0].comment == "The whole.");
    CHECK(grammar.rules[1].comment.empty());
  }
}

TEST_CASE("each reader of a generator that has groups has the limit on nesting") {
  const auto nested = [](const std::string& open, const std::string& inner, const std::string& close, int levels) {
    std::string text = inner;
    for (int i = 0; i < levels; ++i) text.insert(0, open).append(close);
    return text;
  };
  for (const int levels : {199, 5000}) {
    const std::string group = nested("(", "\"a\"", ")+", levels);
    for (const Input& input : std::vector<Input>{
             {"g.g4", "grammar G; s : " + with_all_replaced(group, "\"", "'") + ";"},
             {"g.y", "s : " + group},
             {"g", "s <- " + group},
             {"g.peggy", "s = " + group},
             {"g.pest", "s = { " + group + " }"},
             {"g.gram", "s: " + group},
             {"g.lark", "s: " + group},
             {"g.json", R"({"rules": {"s": )" +
                            nested(R"({"type": "SEQ", "members": [)", R"({"type": "BLANK"})", "]}", levels) + "}}"}}) {
      INFO(input.name);
      const std::string messages = messages_for({input});
      CHECK((levels < limits::nesting ? messages.empty() : contains(messages, "deeper than the limit of 200 levels")));
    }
  }
}

}  // namespace ebnf2svg::testing
