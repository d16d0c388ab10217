// Each notation as its own definition has it.

#include "flow/patterns.h"
#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

TEST_CASE("ISO: the operators, in both representations") {
  const std::string expected = R"(a = [ b ] { "c" | d } ( e | f ))";
  CHECK(reading_of(R"(a = [b], {"c" | d}, (e | f);)") == expected);
  CHECK(reading_of("a = (/ b /), (: 'c' / d :), (e ! f).") == expected);
  CHECK(reading_of("a = 3 * b, c - 'x', ? any\n thing ?;") == R"(a = 3 * b c - "x" ? any thing ?)");
  CHECK(reading_of("a = ; b = , x | ;") == "a = \"\"\nb = x | \"\"");
  CHECK(reading_of("a = 1 0 * b, c;") == "a = 10 * b c");
}

TEST_CASE("ISO: gaps inside a name do not distinguish it") {
  CHECK(reading_of("a = decimaldigit, dec imal\ndigit; decimal digit = 'x';") ==
        "a = decimal digit decimal digit\ndecimal digit = \"x\"");
  CHECK(reading_of("Fortran 77 line = a, b;\nlong\nname = Fortran 77 line;") ==
        "Fortran 77 line = a b\nlong name = Fortran 77 line");
}

TEST_CASE("ISO: comments nest, and may hold a quoted closer") {
  CHECK(reading_of("(* a (* b *) c = d; *) a = (* it's \"*)\" *) 'x', '(*';") == R"(a = "x" "(*")");
}

TEST_CASE("ISO: several rules for one name are alternatives") {
  CHECK(reading_of("a = x, y; b = z; a = u | v;") == "a = x y | u | v\nb = z");
  CHECK(messages_for("a = x, y; a = u;", {.strict = true}).empty());
}

TEST_CASE("ISO: the invalid sequences of table 4 are refused") {
  CHECK(messages_for("a = b, (*) c;") == "1:8: error: '(*)' could be '(* )' or '( *)'; expected a space to say which");
  CHECK_CONTAINS(messages_for("a = b, (:);"), "1:8: error: '(:)' could be");
  CHECK_CONTAINS(messages_for("a = b, (/);"), "1:8: error: '(/)' could be");
}

TEST_CASE("ISO: a continuation line that starts with an apostrophe is a terminal") {
  CHECK(reading_of("a = b,\n'c',\n'd';") == R"(a = b "c" "d")");
}

TEST_CASE("ISO: finite metarules are expanded consistently, also inside terminals") {
  CHECK(
      reading_of("KIND == integer | real;\nstatement = KIND statement;\nKIND statement = 'print KIND', KIND value;") ==
      "statement = integer statement | real statement\n"
      "integer statement = \"print integer\" integer value\n"
      "real statement = \"print real\" real value");
  CHECK(reading_of("A == x | B; B == y; r = A, A;") == "r = x x | y y");
}

TEST_CASE("ISO: an unbounded metarule is drawn as written") {
  CHECK(reading_of("ROWS == row | row ROWS;\nROWS mode = 'ref', ROWS;") ==
        "ROWS mode = \"ref\" ROWS\nROWS = row | row ROWS");
}

TEST_CASE("Wirth: doubled quotes, hyphens and ranges") {
  CHECK(reading_of(R"(a-b = """" c-d "say ""hi""" .)") == R"(a-b = '"' c-d 'say "hi"')");
  CHECK(reading_of(R"(l = "a" | "b" | ... | "z" | "_" .)") == R"(l = "a" … "z" | "_")");
  CHECK(reading_of(R"(l = "A" | "B" | ... | "Y" | "Z" | "a" | ... | "z" .)") == R"(l = "A" … "Z" | "a" … "z")");
  CHECK(reading_of(R"(l = "a" … "z" "0".."9" .)") == R"(l = "a" … "z" "0" … "9")");
}

TEST_CASE("Williams: names, postfix operators and the optional period") {
  CHECK(reading_of("<a> ::= <b>+ ('x''y' | [<c>])*.\n<b> ::= \"z\".") == "a = b+ { \"x'y\" | [ c ] }\nb = \"z\"");
  CHECK(reading_of("a ::= [one-two] d* .\nd ::= e") == "a = [ one-two ] { d }\nd = e");
}

TEST_CASE("Williams: a counter has a bypass exactly when zero is allowed") {
  for (const std::string arrow : {"↑", "**", "^"}) {
    CHECK(sketch(graph_of("id ::= l (l | d)" + arrow + "n; 0 <= n <= 5.").root) ==
          "(l (<(l | d), at most 5 times> | ε))");
  }
  CHECK(sketch(graph_of("s ::= c↑i; 2 ≤ i ≤ ∞.").root) == "<c, at least 2 times>");
  CHECK(sketch(graph_of("s ::= c^i; 1 <= i").root) == "<c>");
}

TEST_CASE("Williams: loops that share a counter show its name, and the relations are a note") {
  const FlowGraph shared = graph_of("s ::= a^i \":=\" b^i; 1 <= i.");
  CHECK(sketch(shared.root) == "(<a, i: at least once> := <b, i: at least once>)");
  CHECK(shared.notes == std::vector<std::string>{"1 ≤ i"});
  const FlowGraph limited = graph_of("s ::= a^i b^m;\n 0 <= i <= 28,\n 0 <= m <= 28 - i.");
  CHECK(sketch(limited.root) == "((<a, i: at most 28 times> | ε) (<b, m: at most 28 − i times> | ε))");
  CHECK(limited.notes == std::vector<std::string>{"0 ≤ i ≤ 28, 0 ≤ m ≤ 28 − i"});
  CHECK_CONTAINS(messages_for("s ::= a↑i b↑j; 0 <= i."), "1:11: error: the counter 'j' has no limits");
}

TEST_CASE("W3C: a rule number is no character class") {
  CHECK(reading_of("[1] list ::= cell+\n[2a] cell ::= [0-9] | '_'") == "list = cell+\ncell = [0-9] | \"_\"");
  CHECK(reading_of("[1] list ::= cell+ [2a] cell ::= [0-9]") == "list = cell+\ncell = [0-9]");
}

TEST_CASE("W3C: classes, codes, exceptions, constraints and directives") {
  CHECK(reading_of("a ::= [^<&\"]* - (#x20 | b?) /* c */\n@terminals\nb ::= [\\] '\\'") ==
        "a = { [^<&\"] } - ( #x20 | [ b ] )\nb = [\\] \"\\\"");
  CHECK(graph_of("a ::= b [ WFC: No < Here ] [VC: Two]").notes ==
        std::vector<std::string>{"WFC: No < Here", "VC: Two"});
}

TEST_CASE("W3C: the extensions of REx") {
  CHECK(reading_of("a ::= b^ctx ( c / ) $\n<?TOKENS?>\nb ::= .* &'x'\n'*' << b\nb \\\\ c") ==
        "a = b ( c | \"\" ) $\nb = { . } &\"x\"");
  CHECK(reading_of("a ::= b ++ ','") == "a = b { \",\" b }");
  CHECK(messages_for("a ::= b &'x' c").empty());
  CHECK(messages_for("a ::= b\n<?TOKENS?>\nb ::= 'y' & 'x'").empty());
  CHECK(graph_of("a ::= &'x'").root.as<TestBox>()->kind == TestKind::Condition);
}

TEST_CASE("ABNF: a name may have several hyphens in a row") {
  CHECK(reading_of("s = a--b / %x30\na--b = *c---d-e\n", {.notation = Notation::Abnf}) ==
        "s = a--b | \"0\"\na--b = { c---d-e }");
}

TEST_CASE("BNF: braces repeat and brackets are an option, not a class") {
  CHECK(reading_of("block ::= step { step } [ last ]") == "block = step { step } [ last ]");
  CHECK(reading_of("<a b> ::= \"x\" <c> | \"\"\n<c> ::= \"::=\" word") == "a b = \"x\" c | \"\"\nc = \"::=\" \"word\"");
}

TEST_CASE("BNF: bare terminals, some of which look like operators") {
  CHECK(reading_of("<s> ::= if ( <e> ) <s> [ else <s> ] | <v> := <e> {; <s>}") ==
        R"x(s = "if" "(" e ")" s [ "else" s ] | v ":=" e { ";" s })x");
  CHECK(reading_of("<op> ::= < | <= | <> | || | |=\n<bar> ::= |\n<open> ::= [") ==
        "op = \"<\" | \"<=\" | \"<>\" | \"||\" | \"|=\"\nbar = \"|\"\nopen = \"[\"");
  CHECK(reading_of("<b> ::= { {<s>}* } <a> [ {<n>}? ]") == R"(b = "{" { s } "}" a "[" [ n ] "]")");
  CHECK(reading_of("<s> ::= <empty> | set [ <e> ]") == R"(s = "" | "set" "[" e "]")");
  CHECK(reading_of("<or> ::= <x>\n | <or> | <x>") == R"(or = x | or "|" x)");
  CHECK(reading_of("<d> ::= 0 | 1 | ... | 9") == R"(d = "0" … "9")");
}

TEST_CASE("BNF: the form of the SQL standards") {
  CHECK(reading_of("<q> ::= SELECT [ ALL ] <c> [ { , <c> }... ] { A | B } <d>...") ==
        R"(q = "SELECT" [ "ALL" ] c [ ( "," c )+ ] ( "A" | "B" ) d+)");
  CHECK(reading_of("<space> ::= !! See the rules.\n<s> ::= <space>...") == "space = ? See the rules. ?\ns = space+");
  CHECK(graph_of("<a> ::= <b> <b> !! Two of them.").notes == std::vector<std::string>{"Two of them."});
}

TEST_CASE("ABNF: comments between and after continuation lines") {
  CHECK(reading_of("  rule = a ; first, it's\n  ; between = lines\n     / b ; second\n     / c ; last") ==
        "rule = a | b | c");
}

TEST_CASE("ABNF: repeats, values, increments and names in any case") {
  CHECK(reading_of("a = *b 1*c 2d 2*3e *4f [g]\nA =/ B\nb = <some prose>") ==
        "a = { b } c+ 2 * d e{2,3} f{0,4} [ g ] | b\nb = ? some prose ?");
  CHECK(sketch(graph_of("a = %x41-5A %d72.105 %x0D.0A %b100000").root) == "(A … Z Hi %x0D.0A %b100000)");
  CHECK(graph_of("a = %s\"Hi\" \"there\" %i\"you\"").notes == std::vector<std::string>{"case-sensitive: Hi"});
}

TEST_CASE("ABNF: the core rules are known, and get no figure") {
  const Grammar grammar = grammar_of("a = 1*digit ALPHA\nALPHA = %x41");
  const FlowGrammar flows(grammar, {});
  CHECK(sketch(flows.graph(grammar.rules[0]).root) == "(<DIGIT> ALPHA)");
  CHECK(flows.has_figure(*flows.find("ALPHA")));
  CHECK_FALSE(flows.has_figure(*flows.find("DIGIT")));
}

TEST_CASE("the notation is told from the content, not the extension") {
  const auto notation = [](const std::string& text) {
    return traits_of(read_grammar({{"g.bnf", text}}).grammar.rules.at(0).notation).name;
  };
  CHECK(notation("a = b, 'c';") == "iso");
  CHECK(notation("a = b \"c\" .") == "wirth");
  CHECK(notation("a ::= [b] c* .") == "williams");
  CHECK(notation("a ::= [a-z] c*") == "w3c");
  CHECK(notation("<a> ::= b <c>") == "bnf");
  CHECK(notation("a = 1*b / c") == "abnf");
  CHECK(reading_of("a ::= [bc]", {Notation::Williams}) == "a = [ bc ]");
}

TEST_CASE("Richards' constructs") {
  CHECK(
      sketch(graph_of(R"(E(n) = b { ?n<3? "^" E(n+1) | ? 1 <= n ? ("+" | "-") E(0) | ?n=0? b } .)", {.simplify = false})
                 .root) == "(b (<((n<3?^ E(n+1)) | ((n>=1?+ | n>=1?-) E0) | (n=0? b))> | ε))");
  CHECK(reading_of("a = f (x) .") == "a = f x");
  CHECK(messages_for("a = E . E(n) = \"x\" .") ==
        "1:5: error: 'E' takes 1 argument, but is given 0; expected a call such as E(0)");
  CHECK(messages_for("a = E(1, 2); E(n) = 'x';") == "1:7: error: 'E' takes 1 argument, but is given 2");
  CHECK(messages_for("a = b(1) . b = \"x\" .") == "1:7: error: 'b' has no parameter, but is given an argument");
  CHECK(messages_for("E(n) = \"x\" E(m) .") == "1:14: error: unknown parameter 'm'; this rule's is 'n'");
  CHECK(messages_for("E(n) = ?k<1? \"x\" .") == "1:8: error: unknown parameter 'k'; this rule's is 'n'");
}

TEST_CASE("pragmas stand in any notation's comments") {
  CHECK(is_test(graph_of("/*@tokens id */ a ::= id").root, TestKind::TokenClass));
  CHECK(is_test(graph_of(";@conditions eof\na = eof / eof").root, TestKind::Condition));
  CHECK(sketch(graph_of("(*@inline long name *) a = long name, c; long name = 'x';").root) == "(x c)");
  CHECK(messages_for("(*@token id *) (*@author me *) a = id;") ==
        "1:1: warning: '@token' is no pragma, and is read as a comment; did you mean '@tokens'?");
  CHECK(messages_for("(*@start progam *) program = a;") ==
        "1:10: error: no rule is named 'progam'; did you mean 'program'?");
}

}  // namespace ebnf2svg::testing
