// No character of a grammar vanishes without a word.
#include "read/ebnf/accounting.h"

#include <random>

#include "read/ebnf/detect/choose.h"
#include "read/ebnf/scan/scanner.h"
#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

TEST_CASE("a character that no box shows is remarked on") {
  const auto [text, warning] = GENERATE(table<std::string, std::string>({
      {R"(names ::= "names" { name, } "end")", "1:25: warning: this ',' separates nothing"},
      {R"(value = "nil" | [])", "1:17: warning: these brackets hold nothing"},
      {R"(a = "x", b ; b == "y" ;)", "1:14: warning: "},
      {"m = \"a\" |\n | \"b\" ; m = \"d\" ;", "2:2: warning: there is nothing between these two bars"},
      {"m = \"a\" |\n | \"b\" ; m = \"d\" ;", "2:10: warning: 'm' is defined again"},
      {"a = 'x' / %x41", "1:5: warning: a terminal in single quotes is read as matching in any case"},
      {"<a> ::= <b> x\n    This rule is used for the start.\n<b> ::= y", "2:5: warning: skipped as prose"},
      {"<a> ::= 'x' [<b>]\n    If b is left out, it is 1.\n<b> ::= 'y'", "2:5: warning: skipped as prose"},
      {"a = b % ',' ;\nb = 'x' ;", "1:7: error: "},
      {"a = b 'x'\n***\nb = 'y'", "2:1: warning: skipped as prose"},
      {R"(a = "\w+" ;)", "1:5: warning: this is read as a regular expression"},
      {"<a> ::= 'x' <b> | 'y' other-rule\n<b> ::= 'z'",
       "1:23: warning: a word without quotes, angle brackets or a rule"},
      {"a = ['a' ... 'g'] ;", "1:5: warning: brackets round a range are read as an option"},
      {"a = ~'x' 'y' ;", "1:5: warning: this is read as anything but the next item"},
      {"<a> ::= DROP <b>   -> drop_it\n<b> ::= X", "1:20: warning: text that stands apart"},
      {"a ::= 'x' b            Node(b)\nb ::= 'y'", "1:24: warning: text that stands apart"},
      {"a ::= 'x' b << f(b) >>\nb ::= 'y'", "1:13: error: "},
      {"a ::= 'x'\n%comment '//'", "2:1: warning: skipped as prose"},
      {R"(a = %x41 / """ b """)", "1:12: warning: the first two of these quotes"},
      {"a := # an integer\nb := a 'x'", "1:1: warning: this rule has no body"},
      {R"(a = "a...z" ;)", "1:5: warning: this is read as a regular expression"},
      {"<a> ::= <b> x ; why so\n<b> ::= y", "1:15: warning: this ';' and the words after it"},
      {"<a> ::= <b> x ! why so\n<b> ::= y", "1:15: warning: this '!' and the words after it"},
  }));
  CHECK_CONTAINS(messages_for(text), warning);
}

TEST_CASE("the accounting finds an item that a reading has lost") {
  const Source source("g", "a = 'x', (* why *) b, 'z' ;");
  GrammarText grammar;
  grammar.mapped.append(source.text(), 0);
  const Vocabulary vocabulary;
  Diagnostics close_calls;
  Attempt attempt = best_reading({grammar, source, {grammar.text(), "", vocabulary}}, line_heads(grammar.text()), {},
                                 {}, close_calls);
  CHECK(!first_unaccounted(grammar.text(), attempt));
  std::vector<Expression>& items = attempt.definitions.rules.at(0).body.parts;
  items.erase(items.begin() + 1);
  CHECK(first_unaccounted(grammar.text(), attempt) == source.text().find("b,"));
}

TEST_CASE("every character of a random text is accounted for") {
  const std::vector<std::string_view> heads = {"\na = ", "\nb ::= ", "\n<c> ::= ", "\nd :\n  ", "\ne -> "};
  const std::vector<std::string_view> pieces = words_of(
      R"x(a b <c> d e 'x' "y" `z` | | , ( ) [ ] { } * + ? - .. ... ; . ~ ! ^ \ 0 12 [a-z] #x20 %x41 /r+/ ε opt one of but not = : (*c*) any the)x");
  std::seed_seq seed{1};
  std::mt19937 random(seed);
  for (int round = 0; round < 1500; ++round) {
    const std::string_view head = heads[random() % heads.size()];
    std::string text(head);
    for (auto count = random() % 9; count > 0; --count) {
      text += random() % 8 == 0 ? head : pieces[random() % pieces.size()];
      text += random() % 4 == 0 ? "" : " ";
    }
    INFO(text);
    CHECK(!contains(messages_for(text), unaccounted_message));
  }
}

}  // namespace ebnf2svg::testing
