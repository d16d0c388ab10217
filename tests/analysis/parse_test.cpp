#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/random_grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

CheckedText parsed(const std::string& grammar, const std::string& text) {
  return value_of(parse_texts({{"g", grammar}}, {{"text", text}}, {}, {})).texts.at(0);
}

/// Which of the texts are accepted, as a letter for each.
std::string answers(const std::string& grammar, const std::vector<std::string>& texts) {
  std::string letters;
  for (const std::string& text : texts) letters += parsed(grammar, text).accepted ? 'y' : 'n';
  return letters;
}

std::size_t edit_distance_of(const Words& a, const Words& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const std::string& word : a) {
    for (std::size_t j = 0, diagonal = row[0]++; j < b.size(); ++j)
      diagonal = std::exchange(row[j + 1], std::min({row[j + 1] + 1, row[j] + 1, diagonal + (word == b[j] ? 0 : 1)}));
  }
  return row.back();
}

}  // namespace

TEST_CASE("parse: white space that a lexer hands to the phrases is not skipped") {
  const std::string grammar = "grammar G; q : ID SP 'pr' ; ID : [a-z]+ ; SP : ' ' NL* ; NL : '\\n' ;";
  CHECK(answers(grammar, {"x pr", "x \npr\n", "xpr", "x  pr", " x pr", "pr pr"}) == "yynnnn");
  CHECK(answers(grammar + " NOTE : '#' -> skip ;", {"x# pr", "x#pr"}) == "yn");
}

TEST_CASE("parse: a random grammar accepts just what an oracle derives, and a repair is the shortest there is") {
  constexpr std::size_t longest = 4;
  RandomGrammars random(3);
  int repairs = 0;
  for (int i = 0; i < 80; ++i) {
    const Grammar grammar = random.grammar();
    const std::set<Words> sentences = sentences_of(grammar, grammar.rules[0].name, longest);
    std::vector<Words> tried{random.sentence(2), random.sentence(2), random.sentence(6)};
    if (!sentences.empty())
      tried.push_back(*std::next(sentences.begin(), random.below(static_cast<int>(sentences.size()))));
    // With one character for each token, an edit is the same for the oracle.
    const std::string text =
        "(* @assume spacing=characters *)" + with_all_replaced(text_of(grammar), "\"if\"", "\"i\"");
    for (const Words& sentence : tried) {
      INFO(i << "\n" << text << joined(sentence, " "));
      const CheckedText checked = parsed(text, with_all_replaced(joined(sentence, ""), "if", "i"));
      REQUIRE(checked.accepted == derives(grammar, grammar.rules[0].name, sentence));
      std::size_t nearest = longest + 1;
      for (const Words& other : sentences) nearest = std::min(nearest, edit_distance_of(sentence, other));
      if (checked.accepted || sentence.size() + nearest > longest + 1 || nearest > longest) continue;
      REQUIRE(checked.repair.value_or(std::vector<Repair>()).size() == nearest);
      ++repairs;
    }
  }
  CHECK(repairs > 40);
}

TEST_CASE("parse: the gallery's grammars take real text") {
  const std::string json = load(project_file("gallery/json.ebnf"));
  CHECK(answers(json, {R"({"a": [1, -2.5e3, "x y\n\u00e9"], "b": {}})", "[1 2]", "[01]", "[1. 5]", R"(["a"b"])",
                       "\n[ ]\n"}) == "ynnnny");
  const std::string pl0 = load(project_file("gallery/pl0.ebnf"));
  CHECK(answers(pl0, {"var x;\nbegin x:=1; while x<=10 do x := x+1 end.", "varx; x := 1.", "x := 1 2."}) == "ynn");
  CHECK(answers(load(project_file("gallery/date.abnf")), {"2024-02-29t10:00:00Z\n", "2024-2-29T10:00:00Z",
                                                          "2024-02-29T10:00:00z", "2024-02-29 T10:00:00Z"}) == "ynnn");
}

TEST_CASE("parse: a long text, whose finished calls are dropped on the way") {
  const std::string grammar = "list = \"(\" *item \")\"\nitem = list / atom\natom = \"x\" \"y\"";
  std::string text = "((";
  for (int i = 0; i < 8000; ++i) text += "xy(xy)";
  CHECK(answers(grammar, {text + "))", text + ")"}) == "yn");
}

TEST_CASE("parse: ambiguity, left recursion, exceptions, counts and case") {
  CHECK(answers("e = e '+' e | e e | 'x' .", {"x + x x + x", "x + + x"}) == "yn");
  CHECK(answers("s = name - ('if' | 'do') ; name = letter, {letter} ; letter = 'a' … 'z' ;", {"iff", "if", "d"}) ==
        "yny");
  CHECK(answers("s ::= '<?' (c* - (c* '?>' c*)) '?>' S?\nc ::= [^#x0]\nS ::= ' '+", {"<?a?b?>", "<?a?>b?>"}) == "yn");
  CHECK(answers("s = 2*3\"ab\" %s\"c\" CRLF", {"abABc\r\n", "abc\r\n", "ababC\r\n", "ababc\n"}) == "ynnn");
  CHECK(answers("s ::= /[0-9]{2}/ /.*/ [\\n\\t]\nws ::= ' '*", {"12 x\t", "1x\t"}) == "yn");
}

TEST_CASE("parse: white space is skipped unless the grammar or the user says where it stands") {
  CHECK(answers("s = '(' 'x' ')' .", {"( x )", "(x)"}) == "yy");
  CHECK(answers("s = '(' ws 'x' ')' . ws = {' '} .", {"(  x)", "(x )"}) == "yn");
  CHECK(answers("set = 'x' '=' n . n = d [n] . d = '0' | '1' .", {"x = 10", "x = 1 0"}) == "yn");
  const std::string words = "s = '(' n ')' . n = d {d} . d = '0' | '1' .";
  CHECK(run_program({"parse", "-", "--input", "( 10 )", "--assume", "spacing=characters"}, words).status == 1);
  CHECK_CONTAINS(run_program({"parse", "-", "--input", "( 10 )", "-v"}, words).err, "these rules are words: d, n;");
}

TEST_CASE("parse: a PEG keeps its order, and Richards' graphs their two rules") {
  CHECK(answers("s <- ('a' / 'ab') 'c'\n", {"ac", "abc"}) == "yn");
  CHECK(answers("s <- 'a'* 'a' / !'x' . &'y' .\n", {"aaa", "by", "xy"}) == "nyn");
  CHECK(answers("start: sum ENDMARKER { x }\nsum[expr_ty]: a=sum '+' b=term { y } | term\nterm: NAME | NUMBER\n",
                {"a + 1 + b", "a + + b"}) == "yn");
  const std::string richards =
      "E(n) = (xy | 'x' 'z' | number) { ?n<1? '+' E(1) } . xy = 'x' 'y' . number = d {d} . d = '0' | '1' .";
  CHECK(answers(richards, {"x y+10", "x z", "1 0"}) == "ynn");
}

TEST_CASE("parse: a lexer's tokens, keywords and comments") {
  const std::string grammar =
      "grammar G; s : 'let' ID '=' (ID | NUM) EOF ; ID : [a-z]+ ; NUM : [0-9]+ ; C : '/*' .*? '*/' -> skip ; W : ' '+ "
      "-> skip ;";
  CHECK(answers("start: \"a\" \"b\"\nC: /#[^\\n]*/\n%ignore C\n%ignore \" \"\n", {"a b # c", "a\tb"}) == "yn");
  CHECK(answers("s = @{ \"a\" ~ \"b\" }\nWHITESPACE = _{ \" \" }\n", {"ab", "a b"}) == "yn");
  CHECK(answers(grammar, {"let /* a */ x /* b */=12", "let let = 1", "letx = 1", "let lets = x"}) == "ynny");
}

TEST_CASE("parse: a rule that may match arrows is not one for white space") {
  CHECK(answers("s ::= 'a' gap 'b' 'c'\ngap ::= (' ' | [#x2190-#x2193])*", {"a b c"}) == "y");
}

TEST_CASE("parse: what cannot be judged is named") {
  const CheckedText checked = parsed("s = 'let', identifier, '=', ? an expression ?, ['=', never] ;", "let x = 1");
  CHECK(checked.accepted);
  CHECK(joined(checked.assumptions, "\n") ==
        "cannot judge 'an expression', so it is taken to match any one token\n"
        "there is no rule for 'identifier', so it is taken to match a name");
  CHECK(parsed("grammar G; s : {ok()}? 'a' ;", "a").assumptions ==
        Words{"cannot judge 'if ok()', so it is taken to hold"});
  CHECK(parsed("s = 'let' IDENT ';' .", "let x;").accepted);
}

TEST_CASE("parse: a rejection has its place, what was expected, and a repair") {
  const Sandbox sandbox;
  save("good.txt", "var x; x := 1.\n");
  save("bad.txt", "var x\nbegin x = 1 end.\n");
  const std::string grammar = project_file("gallery/pl0.ebnf");
  const Outcome outcome = run_program({"parse", grammar, "--file", "good.txt", "bad.txt"});
  CHECK(outcome.status == 1);
  CHECK(outcome.out == "good.txt: accepted\nbad.txt: rejected\n");
  CHECK(
      outcome.err.starts_with("bad.txt:2:1: error: 'begin' is rejected; expected \",\", \";\"\nbegin x = 1 "
                              "end.\n^\nbad.txt:2:1: note: to repair it (1 of 2), insert ';'\n"));
  CHECK(
      single_spaced(run_program({"parse", grammar, "--json"}, "x := 1").out) ==
      R"({ "results": [ { "file": "<stdin>", "accepted": false, "line": 1, "column": 7, "expected": [ "\".\"", "\"+\"", "\"-\"", "\"*\"", "\"/\"" ], "repair": [ { "line": 1, "column": 7, "delete": "", "insert": "." } ], "assumptions": [] } ] })");
  CHECK_FALSE(parsed("s = 'a' .", "b b b b b b b").repair);
}

TEST_CASE("parse: the figures show the track that the texts cover together") {
  const Sandbox sandbox;
  save("g.ebnf", "s = 'a' 'b' | 'a' 'c' | 'x' t | 'y' . t = 'z' .");
  save("1.txt", "a c");
  save("2.txt", "y");
  save("3.txt", "x");
  const Outcome outcome =
      run_program({"parse", "g.ebnf", "--file", "1.txt", "2.txt", "3.txt", "-f", "txt", "--out", "figs"});
  CHECK_CONTAINS(outcome.err, "drew 2 figures in figs; 2 with track that no text covers: s, t");
  for (const std::string box : {"(* a )", "(* c )", "(* y )", "( b )", "( x )"})
    CHECK_CONTAINS(load("figs/s.txt"), box);
  save("g.peg", "s <- 'a' 'b' / 'y' / 'a' ' ' 'c'\n");
  const std::string peg = run_program({"parse", "g.peg", "--file", "1.txt", "-f", "txt", "--no-simplify"}).out;
  CHECK(occurrences(peg, "(* a )") == 1);
  CHECK_CONTAINS(peg, "( b )");
}

TEST_CASE("parse: any case means any in every script") {
  const std::string peg = "s <- 'да'i / 'λόγος'i / [é]i / 'k'i / 'ß'i";
  CHECK(answers(peg, {"да", "ДА", "Да", "ΛΌΓΟΣ", "É", "é", "K", "ß"}) == "yyyyyyyy");
  CHECK(answers(peg, {"до", "e", "\u212A", "SS"}) == "nnnn");
  CHECK(answers("grammar G; options { caseInsensitive = true; } s : 'если' ID ; ID : [а-я]+ ; WS : ' ' -> skip ;",
                {"ЕСЛИ Икс", "если икс", "ЕСЛИ ЕСЛИ"}) == "yyn");
}

TEST_CASE("parse: '{b}-' excludes the empty text even where b is a rule that can be empty") {
  CHECK(answers("s = 'x', {b}-, 'y'; b = c; c = ['a'];", {"x y", "x a y", "x a a y"}) == "nyy");
}

}  // namespace ebnf2svg::testing
