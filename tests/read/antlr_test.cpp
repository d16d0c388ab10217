#include <filesystem>

#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("ANTLR's labels, actions, options and handlers are no part of a rule") {
  CHECK(drawn_rules({{"g",
                      "grammar G; a[int x] returns [int y] @init { s = \"}\"; } : l+=b[1] {go('}');} c=C<z=1>? # L\n"
                      "| {p()}?<fail='x'> ; catch [E e] {} b : ~(C | 'x') . ; C : 'c'+ ;"}}) ==
        "a = b [ C ] | ? if p() ? .\nb = ? any token ? - ( C | \"x\" ) ? any token ? .\nC = \"c\"+ .\n");
}

TEST_CASE("ANTLR's negations over characters are sets, and lazy loops say so") {
  CHECK(drawn_rules({{"g", R"(lexer grammar G; A : ~[a-c\n] ~('x' | 'y') ~B '/*' .*? '*/' ; fragment B : [0-9] ;)"}}) ==
        "A = [^a-c\\n] [^xy] any character - B \"/*\" [ any character+? ] \"*/\" .\nB = [0-9] .\n");
}

TEST_CASE("a token with one spelling is drawn as it is typed, and gets no figure") {
  const std::vector<Input> files{
      {"g",
       "grammar G; s : K_IF OPEN ID NE ; K_IF : I F ; OPEN : [(] ; NE : '<>' | '!=' ; ID : [a-z]+ ;\n"
       "TRUTH : I F | F I ; fragment I : [iI] ; fragment F : 'f' | 'F' ;"}};
  CHECK(drawn_rules(files) ==
        "s = \"IF\"i \"(\" ID NE .\nNE = \"<>\" | \"!=\" .\nID = [a-z]+ .\nTRUTH = \"IF\"i | \"FI\"i .\n");
  CHECK(drawn_rules(files, {.verbatim = true}).starts_with("s = K_IF OPEN ID NE .\nK_IF = I F .\n"));
}

TEST_CASE("caseInsensitive holds for the lexer's rules, and for the parser's literals") {
  const std::vector<Input> files{{"P.g4", "parser grammar P; options { tokenVocab = L; } s : 'go' ID EXACT ;"},
                                 {"L.g4",
                                  "lexer grammar L; options { caseInsensitive = true; } GO : 'go' ; ID : [a-c] ~[x] ;\n"
                                  "EXACT options { caseInsensitive = false; } : 'N' ;"}};
  CHECK(drawn_rules(files) == "s = \"go\"i ID \"N\" .\nID = [A-Ca-c] [^Xx] .\n");
}

TEST_CASE("a token that other rules start or stand for is not taken for its own literal") {
  const std::vector<Input> files{
      {"g",
       "grammar G; s : TEXT OPEN SIGN ; START : '\"' -> more, mode(IN) ; OPEN : '(' ; SIGN : '+' ;\n"
       "mode IN; TEXT : '\"' -> mode(DEFAULT_MODE) ; mode OTHER; AGAIN : '(' -> type(OPEN) ; LESS : '-' -> type(SIGN) "
       ";"}};
  CHECK(drawn_rules(files) == "s = TEXT \"(\" SIGN .\nSTART = '\"' .\nSIGN = \"+\" | \"-\" .\nTEXT = '\"' .\n");
  CHECK(value_of(flow_graphs(files, {.rules = {"TEXT"}}))[0].notes ==
        std::vector<std::string>{"only in the mode IN", "enters the mode DEFAULT_MODE"});
}

TEST_CASE("a token that another mode only passes on is still spelt out") {
  CHECK(drawn_rules({{"g", "grammar G; s : OPEN s | 'x' ; OPEN : '(' ; mode IN; AGAIN : OPEN -> type(OPEN) ;"}}) ==
        "s = \"(\" s | \"x\" .\n");
}

TEST_CASE("ANTLR's imports are found beside the file, and give way to it") {
  const Sandbox sandbox;
  save("g/Main.g4", "parser grammar Main; options { tokenVocab = Words; } import Part; s : t u ; t : ONE ;");
  save("g/Part.g4", "parser grammar Part; t : TWO ; u : TWO TWO ;");
  save("g/Words.g4", "lexer grammar Words; ONE : '1' ; TWO : '2' ;");
  const std::string whole = "s = t u .\n\nt = \"1\" .\n\nu = \"2\" \"2\" .\n\n(* @notation wirth *)\n";
  CHECK(run_program({"convert", "g/Main.g4", "--to", "wirth"}).out == whole);
  CHECK(run_program({"convert", "g/Words.g4", "g/Part.g4", "g/Main.g4", "--to", "wirth"}).out == whole);
  std::filesystem::rename("g/Part.g4", "Part.g4");
  CHECK_CONTAINS(
      run_program({"list", "g/Main.g4"}).err,
      "g/Main.g4:1:61: error: there is no 'Part.g4' beside this file; if it lies elsewhere, name it as well");
  CHECK(run_program({"convert", "g/Main.g4", "Part.g4", "--to", "wirth"}).out == whole);
}

TEST_CASE("a missing lexer is a warning, and a cycle of imports an error") {
  CHECK(messages_for("parser grammar P;\noptions { tokenVocab = L; }\ns : A ;") ==
        "2:24: warning: there is no 'L.g4' beside this file; if it lies elsewhere, name it as well");
  CHECK(messages_for({{"A.g4", "grammar A; import B; a : b ;"}, {"B.g4", "grammar B; import A; b : 'b' ;"}}) ==
        "B.g4:1:19: error: these imports run in a cycle: 'A.g4' leads back to this file");
  const Sandbox sandbox;
  save("A.g4", "grammar A; import B; a : b ;");
  save("B.g4", "grammar B; import C; b : c ;");
  save("C.g4", "grammar C; import B; c : 'c' ;");
  const Outcome outcome = run_program({"list", "A.g4", "--keep-going"});
  CHECK(outcome.status == 2);
  CHECK_CONTAINS(outcome.err, "C.g4:1:19: error: these imports run in a cycle: 'B.g4' leads back to this file");
  CHECK(outcome.out == "a\ta\nb\tb\nc\tc\n");
}

TEST_CASE("mistakes in an ANTLR grammar are located, and the other rules are still read") {
  const std::string text = "grammar G;\na : b c\nb : ( 'x' ;\nc : 'y ;\nd : e^ ;\ne : { open ;\nf : 'ok' ;\n";
  CHECK(messages_for(text) ==
        "3:1: error: expected ';' at the end of 'a', before this rule\n"
        "3:11: error: expected ')', found ';'\n"
        "4:5: error: this terminal is not closed; expected its closing quote\n"
        "5:6: error: this is an operator of ANTLR 3, and ebnf2svg reads ANTLR 4\n"
        "6:5: error: this '{' is not closed; expected '}' after its code");
  CHECK(read_grammar({{"g", text}}).grammar.rules.size() == 1);
  CHECK(messages_for("grammar G;\na : 'x' { /* open } ;\n") ==
        "2:9: error: this '{' is not closed; expected '}' after its code");
}

TEST_CASE("ANTLR gives a range its other case only if both ends have one") {
  const auto reading = [](const std::string& set) {
    return reading_of("lexer grammar G; options { caseInsensitive = true; } A : " + set + " ;");
  };
  CHECK(reading("[а-я]") == "A = [А-я]");
  CHECK(reading("'а'..'я'") == "A = [А-я]");
  CHECK(reading(R"([\u0430-\u044F])") == R"(A = [\u0410-\u044F])");
  CHECK(reading(R"([\u00C0-\u00FF])") == R"(A = [\u00C0-\u00FF])");
  CHECK(reading(R"([\u0300-\u036F])") == R"(A = [\u0300-\u036F])");
}

}  // namespace ebnf2svg::testing
