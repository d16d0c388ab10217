// Ranges, and the exceptions that resemble them.

#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

TEST_CASE("an ellipsis takes in the letters beside it, but no rule") {
  CHECK(reading_of("a = 'a' | 'b' | ... | 'm' | 'n' .") == R"(a = "a" … "n")");
  CHECK(reading_of("a = 'a' | ... | 'm' | n . n = '0' .").starts_with(R"(a = "a" … "m" | n)"));
  CHECK(reading_of("a = 'a' | ... | 'm' | end . end = '0' .").starts_with(R"(a = "a" … "m" | end)"));
  CHECK(reading_of("a = b | 'c' | ... | 'z' . b = '0' .").starts_with(R"(a = b | "c" … "z")"));
}

TEST_CASE("an ellipsis among words without quotes takes in only letters") {
  CHECK(reading_of("<a> ::= a | ... | m | end") == R"(a = "a" … "m" | "end")");
  CHECK(reading_of("<a> ::= a | ... | m | <n>") == R"(a = "a" … "m" | n)");
  CHECK(reading_of("<a> ::= a | b | ... | y | z") == R"(a = "a" … "z")");
  CHECK(reading_of("letter = a | b | ... | y | z . x = 'x' .").starts_with("letter = \"a\" … \"z\"\n"));
}

TEST_CASE("a rule's name at the end of a range gets a warning") {
  CHECK_CONTAINS(messages_for("s = A | ... | Z . A = '0' ."), "the ends of this range are read as letters");
}

TEST_CASE("only a hyphen between two characters makes a range of an exception") {
  CHECK(reading_of("r = 'x' - 'z';") == R"(r = "x" … "z")");
  CHECK(reading_of("r = 'x' but not 'z';") == R"(r = "x" - "z")");
  CHECK(reading_of("r = 'x' \\ 'z';") == R"(r = "x" - "z")");
  CHECK(reading_of("r = 'q', (x but not z);") == R"(r = "q" x - z)");
}

TEST_CASE("an operator after a range with a hyphen applies to all of it") {
  CHECK(reading_of("n = '0'-'9'+ ;") == reading_of("n = ('0'..'9')+ ;"));
  CHECK(reading_of("n ::= '1'-'9' '0'-'9'* 'a'-'f'?") == R"(n = "1" … "9" { "0" … "9" } [ "a" … "f" ])");
  CHECK(reading_of("n = '0' - {'9'} ;") == R"(n = "0" - { "9" })");
}

TEST_CASE("a range needs no quotes in any script") {
  const std::string range = GENERATE("а | б | ... | я", "а | б | .. | ю | я", "а..я", "а-я");
  CHECK(reading_of("<l> ::= " + range) == R"(l = "а" … "я")");
  CHECK(reading_of("l = а..я . m = 'x' .").starts_with(R"(l = "а" … "я")"));
  CHECK(reading_of("<l> ::= + | .. | -") == R"(l = "+" | ".." | "-")");
}

TEST_CASE("a range may be written with a word, or with spaced dots") {
  const std::string text = GENERATE("l = 'a' to 'z' ;", "l ::= 'a' through 'z'", "<l> ::= a to z", "l = a to z .",
                                    "<l> ::= a | b | . . . | z", "<l> ::= a . . . z", "l = 'a' TO 'z' ;",
                                    "<l> ::= a | ⋯ | z", "<l> ::= a | .... | z", "<l> ::= a | · · · | z",
                                    "l ::= 'a' | . . . | 'z'", "l = ‘a’ | ... | ‘y’ | ‘z’ ;");
  CHECK(reading_of(text) == R"(l = "a" … "z")");
}

TEST_CASE("a range in words gets a warning only among other items") {
  CHECK(reading_of("c ::= #x20 to #x7E") == reading_of("c ::= #x20 ... #x7E"));
  CHECK(messages_for("l = 'a' to 'z' ;").empty());
  CHECK_CONTAINS(messages_for("l = '_' 'a' to 'z' ;"), "is read as joining the ends of a range");
}

TEST_CASE("a range may run between numbers") {
  const std::string text = GENERATE("<n> ::= 1 to 12", "n = '1' to '12' ;", "<n> ::= 1..12", "<n> ::= 1 | .. | 12");
  CHECK(reading_of(text) == R"(n = "1" … "12")");
  CHECK(reading_of("<m> ::= 0..1 | 1..*").starts_with(R"(m = "0" ".." "1" |)"));
}

TEST_CASE("dots that hardly mean what they are read as get a warning") {
  for (const std::string text :
       {"l = '0' | ... | 'F' ;", "<l> ::= A | ... | z", "l = '{' ... '}' ;", "l = '$' ... '$' ;"})
    CHECK_CONTAINS(messages_for(text), "is read as any one character from");
  CHECK(messages_for("l = '!' .. '~' | 'a' .. 'b' ;").empty());
  CHECK_CONTAINS(messages_for("d ::= [0..9]\nn ::= d+"), "in a class, '..' is read as a dot");
}

TEST_CASE("two dots between items are not taken for a repetition in silence") {
  CHECK(reading_of("t ::= int | array [ m .. n ] of t") == R"(t = "int" | "array" [ "m" ".." "n" ] "of" t)");
  CHECK_CONTAINS(messages_for("t ::= 'a' m .. n\nm ::= 'x'...\nn ::= 'y'..."), "'..' is read as repeating");
}

TEST_CASE("'to' makes no range as a keyword, as a rule, or between rules") {
  CHECK(reading_of("<s> ::= for i := 1 to 9 do <s>") == R"(s = "for" "i" ":=" "1" "to" "9" "do" s)");
  CHECK(reading_of("<s> ::= repeat [ 1 to 5 ] <s>") == R"(s = "repeat" [ "1" "to" "5" ] s)");
  CHECK_FALSE(contains(reading_of("s = FOR '1' TO '10' DO ;"), "…"));
  CHECK(reading_of("l = 'a' to 'z' ; to = '-' ;").starts_with(R"(l = "a" to "z")"));
  CHECK(reading_of("l = i to n ; i = '0' ; n = '9' ;").starts_with("l = i to n"));
}

TEST_CASE("an ellipsis among words without quotes gets a warning where it could mean something else") {
  for (const std::string ways : {"<a> | ... | <z>", "a | b | c | ...", "if | ... | +", "nil | ... | <number>"})
    CHECK_CONTAINS(messages_for("<l> ::= " + ways), "this ellipsis is read as a terminal");
  CHECK_CONTAINS(messages_for("<l> ::= R 0..7"), "is read as a terminal, and not as a range");
  CHECK_CONTAINS(messages_for("<l> ::= nil | ... | true"), "is read as the range from 'nil' to 'true'");
  for (const std::string items : {"a, b, ..., z", "( <e> ; … ; <e> )"})
    CHECK_CONTAINS(messages_for("<l> ::= " + items), "is read as a terminal, and not as more items");
  for (const std::string ways : {"a | ... | z", "1 | ... | 1000", "R0 | ... | R7", ". | .. | ... | ->", "<p> , ..."})
    CHECK(messages_for("<l> ::= " + ways).empty());
}

TEST_CASE("an ellipsis goes on in the steps before it, if they lead to its end") {
  CHECK(reading_of("<n> ::= 0 | 2 | ... | 8") == R"(n = "0" | "2" | "4" | "6" | "8")");
  CHECK(reading_of("n = '1' | '3' | '5' | ... | '9' .") == R"(n = "1" | "3" | "5" | "7" | "9")");
  CHECK(messages_for("<n> ::= 0 | 2 | ... | 8") ==
        "1:17: warning: this ellipsis is read as going on in the steps before it; for every character, write it "
        "between the two ends, with no bars");
  CHECK(reading_of("<n> ::= 0 | 2 | ... | 9") == R"(n = "0" | "2" … "9")");
  CHECK(reading_of("n = '_' | 'a' | ... | 'y' .") == R"(n = "_" | "a" … "y")");
}

TEST_CASE("a range whose ends match in any case does too") {
  const Node box = graph_of("s = 'a'i .. 'z'i ;").root;
  CHECK(label_of(box) == "a … z in any case");
  CHECK(box.as<TestBox>()->ranges == Ranges{{'A', 'Z'}, {'a', 'z'}});
}

TEST_CASE("words may exclude several things, or a range") {
  const std::string words =
      GENERATE("but not one of 'a' 'b'", "but not 'a' or 'b'", "except 'a' and 'b'", "but not 'a' and not 'b'");
  CHECK(reading_of("l = c " + words + " ;") == R"(l = c - ( "a" | "b" ))");
  CHECK(reading_of("l = c but not 'a' - 'f' ;") == reading_of("l = c - ('a'..'f') ;"));
  CHECK(reading_of("l = c - 'a' - 'f' ;") == R"(l = c - ( "a" | "f" ))");
}

}  // namespace ebnf2svg::testing
