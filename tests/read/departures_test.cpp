// Grammars as people really write them.

#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

TEST_CASE("whether words make one name is decided for each file") {
  CHECK(reading_of("trip = start\nmiddle\nfinish;") == "trip = start middle finish");
  CHECK(graph_of("trip = start\nmiddle\nfinish;").root.boxes() == 3);
  CHECK(graph_of("trip = start\nmiddle\nfinish;\nstart middle finish = 'a', 'b';").root.boxes() == 1);
}

TEST_CASE("everyday departures are read without complaint") {
  const std::string text =
      GENERATE("a = b, c*, 'd'?;", "a := b c* 'd'?", "a :\n  b {c} [\"d\"]\n", "a = b {c} [`d`] .", "a = b {c} [“d”] .",
               "a = b, {c}, [‘d’];", "// x\na = b /* y */ {c}* # z\n ['d'] -- w\n",
               "; x\n; y\na ::= b c* 'd'? ; the end", "12 a = b {c} ['d'] .");
  INFO(text);
  CHECK(reading_of(text) == R"(a = b { c } [ "d" ])");
  CHECK(messages_for(text).empty());
}

TEST_CASE("a backslash escapes only in a file that needs it to") {
  CHECK(reading_of(R"(a = "\", "\\", "\n";)") == R"(a = "\" "\\" "\n")");
  CHECK(reading_of(R"(a = "\"", "\\", "\n";)") == R"(a = '"' "\" "‹LF›")");
}

TEST_CASE("several rules may share a line") {
  CHECK(reading_of("a = b. c = d.") == "a = b\nc = d");
  CHECK(reading_of("<a> ::= x <b> <b> ::= y") == "a = \"x\" b\nb = \"y\"");
}

TEST_CASE("an undefined name in capitals gets a test box") {
  CHECK(graph_of("a = BEGIN .").root.is<TestBox>());
  CHECK(graph_of("a = BEGIN . BEGIN = \"b\" .").root.is<CategoryBox>());
  CHECK(graph_of("a = Begin .").root.is<CategoryBox>());
}

TEST_CASE("a comment that is a rule's whole body describes it") {
  CHECK(reading_of("a = /* any letter */ .\nb = /* empty */ .") == "a = ? any letter ?\nb = \"\"");
}

TEST_CASE("a plain character class is one, even where brackets are options") {
  CHECK(reading_of("a = [a-zA-Z_] [b] [decl-specs] .") == "a = [a-zA-Z_] [ b ] [ decl-specs ]");
}

TEST_CASE("a leading bar is an empty alternative unless nearly every choice has one") {
  const std::string habit = "a = | b | c;\nb = | d | e;";
  CHECK(reading_of(habit) == "a = b | c\nb = d | e");
  CHECK(messages_for(habit) ==
        "1:5: warning: a leading '|' is read as layout; if it follows an empty alternative, pass --assume "
        "leading-bar=empty");
  const std::string once = "a = | b | c;\nb = d | e;\nc = | f;";
  CHECK(reading_of(once) == "a = \"\" | b | c\nb = d | e\nc = \"\" | f");
  CHECK(messages_for(once) ==
        "1:5: warning: a leading '|' is read as following an empty alternative; if it is layout, pass --assume "
        "leading-bar=layout");
}

TEST_CASE("prose is skipped, and always reported") {
  const std::string text =
      "My grammar\n==========\n\na ::= b c\n\nThis isn't a rule, it's a note.\n\nb ::= 'x'\n\nExpressions\n\nc ::= b";
  CHECK(reading_of(text) == "a = b c\nb = \"x\"\nc = b");
  CHECK(messages_for(text) ==
        "1:1: warning: skipped as prose: lines 1-2\n6:1: warning: skipped as prose: line 6\n10:1: warning: skipped as "
        "prose: line 10");
  CHECK(reading_of("<a> ::= X <b>\n\nSpecify an <a>.\n\n<b> ::= Y\n\n<a> Z") == "a = \"X\" b\nb = \"Y\" a \"Z\"");
}

TEST_CASE("a slip with one sensible reading is a warning, and is drawn") {
  CHECK(messages_for("a = b, c 'd', e;") ==
        "1:10: warning: expected ',' before this item; it is read as following the one before");
  CHECK(reading_of("a = b c, 'd'; b = 'x'; c = 'y';") == "a = b c \"d\"\nb = \"x\"\nc = \"y\"");
  CHECK(messages_for("a = b, c\nd = e, f;\ng = h;") == "1:9: warning: expected ';' at the end of this rule");
  CHECK(messages_for("<a> ::= <b c ( x )\n<b c> ::= y") ==
        "1:9: warning: expected '>' after this name; it is read as <b c>");
  CHECK(reading_of(R"(s = """ { c } """ .)") == R"(s = '"' { c } '"')");
  CHECK(reading_of("d = '0' - '9', x;") == R"(d = "0" … "9" x)");
}

TEST_CASE("a slip with two readings is an error that names both") {
  CHECK_CONTAINS(messages_for("a = x name = y ."),
                 "1:12: error: this '=' could be a terminal that lacks its quotes, or start a new rule");
  CHECK_CONTAINS(messages_for("my-rule = a-b, c; a = 'x'; b = 'y';"),
                 "could be a name that is not defined, or the exception 'a - b'");
}

TEST_CASE("strict reading refuses every departure") {
  const ReadOptions iso{Notation::Iso, true};
  CHECK(messages_for("(* c *) a b = 2 * c, {d}-, 'e' - f | ;", iso).empty());
  CHECK(messages_for("a = b*, c;", iso) == "1:6: error: a postfix operator is not part of the iso notation");
  CHECK(messages_for("a = b_c; // d", iso) ==
        "1:5: error: an underscore in a name is not part of the iso notation\n1:10: error: a // comment is not part of "
        "the iso notation");
  CHECK(messages_for("a = 'b' 'c';", iso) == "1:9: error: a sequence without commas is not part of the iso notation");
  CHECK(messages_for("a = b", iso) == "1:6: error: a rule without a terminator is not part of the iso notation");
  CHECK(messages_for("a = b | c", {Notation::Abnf, true}) ==
        "1:7: error: | between alternatives is not part of the abnf notation");
}

TEST_CASE("the comment before a rule is kept as its prose") {
  const Grammar grammar =
      grammar_of("(* Banner *)\n\n(* One\n * two.\n *\n * Three. *)\n(*@start a *)\na = b; (* About a. *)\nb = c;");
  CHECK(grammar.rules[0].comment == "One\ntwo.\n\nThree.");
  CHECK(grammar.rules[1].comment.empty());
}

TEST_CASE("what a terminal holds says nothing of the file's notation") {
  CHECK(reading_of("arrow ::= '\\rightarrow' | 'to'\n").ends_with("| \"to\""));
  CHECK(reading_of("a = '; @notation abnf', b; b = 'x';") == "a = \"; @notation abnf\" b\nb = \"x\"");
}

TEST_CASE("two escapes that are halves of a character make that character") {
  CHECK(reading_of(R"(a = "\uD83D\uDE00" | "\"" ;)").starts_with("a = \"😀\""));
}

TEST_CASE("a comment that only resembles a pragma is a comment") {
  CHECK(messages_for("(* @keep *) (* @see b *) (* @note this *) a = b;").empty());
}

}  // namespace ebnf2svg::testing
