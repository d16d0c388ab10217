// The ways of writing that no standard has, but that real grammars do.
#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

namespace {

using Reading = std::tuple<std::string, std::string>;

void check_reading(const Reading& row) {
  const auto& [text, reading] = row;
  INFO(text << "\n" << messages_for(text));
  CHECK(reading_of(text) == reading);
}

}  // namespace

TEST_CASE("a spaced question mark is an option, and prose never swallows a rule") {
  CHECK(reading_of("call : name '(' args ? ')' ;\nargs : name ',' ? ;\nname : 'x' ;") ==
        "call = name \"(\" [ args ] \")\"\nargs = name [ \",\" ]\nname = \"x\"");
  CHECK_CONTAINS(messages_for("a = ? open ;\nb = 'x', ? closed ? ;"),
                 "1:5: error: this special sequence is not closed");
}

TEST_CASE("quoted ranges in brackets are character classes") {
  const auto ranges = [](const Expression& item) { return item.as<CharacterSet>()->ranges; };
  const Grammar name = grammar_of(R"(name = ["a"-"z""A"-"Z"] ;)");
  CHECK(ranges(name.rules[0].body) == std::vector<CharacterRange>{{'A', 'Z'}, {'a', 'z'}});
  const Grammar count = grammar_of(R"(count = ["1"-"9"] (["0"-"9"])*)");
  CHECK(ranges(count.rules[0].body.parts.at(0)) == std::vector<CharacterRange>{{'1', '9'}});
  CHECK(ranges(count.rules[0].body.parts.at(1).parts.at(0)) == std::vector<CharacterRange>{{'0', '9'}});
}

TEST_CASE("a bar before each line is layout, unless a comment says that something is empty") {
  const std::string others = "\nbit = \"0\" | \"1\"\nsign = \"+\" | \"-\"";
  CHECK(reading_of("colour =\n  | \"red\"\n  | \"blue\"" + others).starts_with("colour = \"red\" | \"blue\"\n"));
  const std::string said = "colour = /* empty */\n  | \"red\"\n  | \"blue\"" + others;
  CHECK(reading_of(said).starts_with("colour = \"\" | \"red\" | \"blue\"\n"));
  CHECK(messages_for(said).empty());
}

TEST_CASE("empty has many spellings") {
  const auto [word, is_doubtful] = GENERATE(table<std::string, bool>({{"epsilon", false},
                                                                      {"λ", false},
                                                                      {"ε", false},
                                                                      {"%empty", false},
                                                                      {"%e", false},
                                                                      {"e", true},
                                                                      {"E", true},
                                                                      {"0", true}}));
  const std::string text = "<more> ::= " + word + " | \"so\" <more>";
  INFO(text << "\n" << messages_for(text));
  CHECK(reading_of(text) == R"(more = "" | "so" more)");
  CHECK(contains(messages_for(text), "is read as the empty sequence") == is_doubtful);
}

TEST_CASE("a letter among others is no empty sequence") {
  CHECK(reading_of("<hex> ::= d | e | f") == R"(hex = "d" | "e" | "f")");
  CHECK(reading_of("a = e | 'x' ; e = 'y' ;") == "a = e | \"x\"\ne = \"y\"");
}

TEST_CASE("a flag belongs to its literal") {
  const Grammar yes = grammar_of(R"(yes = "yes"i ;)");
  CHECK(yes.rules[0].body.as<Terminal>()->text == "yes");
  CHECK(yes.rules[0].body.as<Terminal>()->any_case);
  CHECK(grammar_of("hex = /[a-f]+/i ;").rules[0].body.as<CharacterSet>()->label == "/[a-f]+/i");
  CHECK(grammar_of(R"(<n> ::= r"[0-9]+")").rules[0].body.as<CharacterSet>()->label == R"(r"[0-9]+")");
}

TEST_CASE("a regular expression is one box, with or without its slashes") {
  const std::string pattern =
      GENERATE(R"([0-9]+:[0-9]+(?:am|pm))", R"("[^"]*")", R"([a-z]+\.[a-z]+)", R"(/\d+(\.\d+)?/)");
  const std::string other = GENERATE("\n<b> ::= x <a>", "\n<b> ::= 'x' <a>\n<c> ::= 'y'");
  INFO(pattern << other);
  CHECK(reading_of("<a> ::= " + pattern + other).starts_with("a = " + pattern + "\n"));
}

TEST_CASE("a heading is no rule") {
  const std::string text = "Keywords:\n  GO 'go'\n\norder : GO";
  CHECK(reading_of(text) == "order = GO");
  CHECK_CONTAINS(messages_for(text), "1:1: warning: skipped as prose: lines 1-2");
}

TEST_CASE("one alternative to a line, as the C and ECMAScript standards write") {
  check_reading(GENERATE(table<std::string, std::string>({
      {"Jump :\n  `stop`\n  `go` Label", R"(Jump = "stop" | "go" Label)"},
      {"Call :\n  Name `(` Args_opt `)`\n  Name\n\nArgs :\n  Name",
       "Call = Name \"(\" [ Args ] \")\" | Name\nArgs = Name"},
      {"call:\n  name ( args opt )\n  name\n\nargs:\n  name\n  args , name",
       "call = name \"(\" [ args ] \")\" | name\nargs = name | args \",\" name"},
      {"Sign : one of\n  + - |\n  ::\n\nBit : one of 0 1",
       "Sign = \"+\" | \"-\" | \"|\" | \"::\"\nBit = \"0\" | \"1\""},
      {"Id ::\n  Word but not one of `if` or `do`\n  `_`", R"(Id = Word - ( "if" | "do" ) | "_")"},
  })));
}

TEST_CASE("prose is one box") {
  const auto [text, prose] = GENERATE(table<std::string, std::string>({
      {"<letter> ::= ? any letter ?\n<word> ::= a <letter>", "any letter"},
      {R"(a = begin, ? (x)\? ? , end ;)", R"((x)\?)"},
      {"letter ::= ? any letter ?", "any letter"},
      {R"(text ::= <anything but "\"">*)", R"(anything but "\"")"},
      {"c ::= 'x' printable character 'y'\ncharacter ::= 'z'", "printable character"},
      {R"(c = ? one of "*?:" ? ;)", R"(one of "*?:")"},
      {"c ::= [http://www.w3.org/TR/xml#NT-Char]*", "http://www.w3.org/TR/xml#NT-Char"},
      {"c = any character except a quote ; d = c 'x' ;", "any character except a quote"},
  }));
  std::vector<std::string> found;
  const Grammar grammar = grammar_of(text);
  for_each_expression(grammar.rules[0].body, [&](const Expression& item) {
    if (item.as<Prose>() != nullptr) found.push_back(item.as<Prose>()->text);
  });
  CHECK(found == std::vector{prose});
}

TEST_CASE("all escapes are decoded, or none") {
  CHECK(reading_of(R"(q = "\"" ; b = "\t" | "\f" | "\\" ;)") == "q = '\"'\nb = \"‹TAB›\" | \"‹U+000C›\" | \"\\\"");
  CHECK(reading_of(R"(q = "\" ; b = "\t" | "\f" ;)") == "q = \"\\\"\nb = \"\\t\" | \"\\f\"");
}

TEST_CASE("arrows define rules") {
  const std::string arrow = GENERATE("->", "→", "-->", "=>", "::");
  CHECK(reading_of("list " + arrow + " \"(\" item* \")\" ;") == R"x(list = "(" { item } ")")x");
  CHECK(reading_of("expr " + arrow + " \"x\" expr'\nexpr' " + arrow + " \"+\" expr\n      " + arrow + " ε") ==
        "expr = \"x\" expr'\nexpr' = \"+\" expr | \"\"");
}

TEST_CASE("a textbook may give each alternative an arrow or a rule of its own") {
  CHECK(reading_of("S --> ( S )\n  --> x") == R"x(S = "(" S ")" | "x")x");
  CHECK(messages_for("S -> 'a' S\nS -> 'b'").empty());
  CHECK_CONTAINS(messages_for("S -> 'a' T\nT -> 'b'\nS -> 'c'"), "3:1: warning: 'S' is defined again");
}

TEST_CASE("in a file that quotes nothing, signs are terminals") {
  check_reading(GENERATE(table<std::string, std::string>({
      {"pair ::= key : value {; pair}\nkey ::= ID\nvalue ::= ID",
       "pair = key \":\" value { \";\" pair }\nkey = ID\nvalue = ID"},
      {"A := { B ; } '[' B ']'\nB := C = C\nC := < | >",
       "A = { B \";\" } \"[\" B \"]\"\nB = C \"=\" C\nC = \"<\" | \">\""},
      {"bit = 0 | 1", R"(bit = "0" | "1")"},
      {"<open> ::= { !! a brace", R"(open = "{")"},
  })));
}

TEST_CASE("in a file that quotes the rest, a sign without quotes gets a message that suggests them") {
  CHECK_CONTAINS(messages_for("pair ::= key : value\nkey ::= 'k'\nvalue ::= 'v'"), "quotes");
  CHECK_CONTAINS(messages_for("pair ::= key @ value\nkey ::= 'k'\nvalue ::= 'v'"), "1:14: error: ");
  CHECK_CONTAINS(messages_for("bit = 0 | 1 | 'x'"), "it needs quotes");
}

TEST_CASE("typographers' quotes and operators of other notations") {
  check_reading(GENERATE(table<std::string, std::string>({
      {"q ::= ‘'’ | ‘\"’", R"(q = "'" | '"')"},
      {"q ::= `=´ x", R"(q = "=" x)"},
      {"q ::= ‘do‘ | ‘od’", R"(q = "do" | "od")"},
      {"q ::= ``` x `y`", R"(q = "`" x "y")"},
      {"real ::= whole , '.' , whole ;\nwhole ::= digit+ ;", "real = whole \".\" whole\nwhole = digit+"},
      {R"(note = "#" ( ~eol )* ;)", R"(note = "#" { ? anything ? - eol })"},
      {R"(c = ^'"' ;)", R"(c = . - '"')"},
      {R"(c = char \ 'x' ;)", R"(c = char - "x")"},
      {"<_> ::= ' '\n<a> ::= <_>? 'x'", "_ = \" \"\na = [ _ ] \"x\""},
      {R"(<a> ::= <b> \>= <b> | <b> \| <b>)", R"(a = b ">=" b | b "|" b)"},

      {"a = '(' list(b) ')' List<B> ;", R"x(a = "(" list(b) ")" List<B>)x"},
      {"a = (\n  | 'x'\n  | 'y'\n)\nb = 'x' | 'y'", "a = \"x\" | \"y\"\nb = \"x\" | \"y\""},
      {"<a> ::= 'x'\n<!-- why -->\n<b> ::= [c..z] digit", "a = \"x\"\nb = \"c\" … \"z\" digit"},
      {"a = 'x', ($ | 'y');", R"(a = "x" ( $ | "y" ))"},
      {"a = 'x' | (* any other *); b = (* empty *);", "a = \"x\" | ? any other ?\nb = \"\""},
      {"a ::= bs | e\nbs ::= 'b'", "a = bs | \"\"\nbs = \"b\""},
      {"%%\na = 'x'", "a = \"x\""},
      {R"(a = "\\" 'x' ;)", R"(a = "\" "x")"},
      {R"(a = "\\" | "\begin" ;)", R"(a = "\\" | "\begin")"},
      {"a = 'x' + b* + 'y' + c ;", R"(a = "x" { b } "y" c)"},
      {"a = b + 'x' + c * ;", R"(a = b+ "x"+ { c })"},
      {"a = ~b any ;", "a = ? not followed by b ? any"},
      {"a = -(b | c) ;", "a = ? anything ? - ( b | c )"},
      {R"(a = \p{Letter} | 'x' ;)", R"(a = \p{Letter} | "x")"},
      {"a = ⋄? 'x'\n⋄ = ','", "a = [ ⋄ ] \"x\"\n⋄ = \",\""},
      {"<a> ::= <> | x <a>\n<op> ::= <> | <= <op>", "a = \"\" | \"x\" a\nop = \"<>\" | \"<=\" op"},
      {"A ::= f( [B] [C] [D] B* )\nB ::= X\nC ::= Y\nD ::= Z",
       "A = \"f\" \"(\" [ B ] [ C ] [ D ] { B } \")\"\nB = X\nC = Y\nD = Z"},
      {R"(b = "{" step\* "}" ;)", R"(b = "{" { step } "}")"},
  })));
}

}  // namespace ebnf2svg::testing
