#include "grammar/print.h"
#include "grammar/spelling.h"
#include "grammar/visible.h"
#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/language.h"
#include "tests/support/random_rules.h"

namespace ebnf2svg::testing {

TEST_CASE("a diagnostic has its place, its line and a caret") {
  const Sources sources{{"g.ebnf", "a = b;\n\tgröße = 開 );\n"}};
  CHECK(format_diagnostic(error_at({0, 22, 23}, "no"), sources) ==
        "g.ebnf:2:12: error: no\n größe = 開 );\n            ^\n");
  CHECK(format_diagnostic({Severity::Error, std::nullopt, "no"}, {}) == "ebnf2svg: error: no\n");
  CHECK_CONTAINS(format_diagnostic(warning_at({0, 0, 1}, "hm"), sources, true), "\x1b[1;35mwarning:\x1b[0m");
}

TEST_CASE("a diagnostic holds no control character and no endless line") {
  const Sources sources{{"a\x1b.ebnf", std::string(5000, 'x') + "\x1b[2J" + std::string(5000, 'y')}};
  const std::string text = format_diagnostic(error_at({0, 5000, 5001}, "found \x07"), sources);
  CHECK(text.find_first_of("\x1b\x07") == std::string::npos);
  CHECK(text.size() < 500);
}

TEST_CASE("spaces and invisible characters in terminals are shown") {
  CHECK(visible_terminal(" ") == "␣");
  CHECK(visible_terminal("   ") == "␣␣␣");
  CHECK(visible_terminal("a  b") == "a␣␣b");
  CHECK(visible_terminal("a b") == "a b");
  CHECK(visible_terminal("a\tb\x01") == "a‹TAB›b‹U+0001›");
  CHECK(visible(to_utf8(0x202E) + to_utf8(0xFDD0) + "\xFF") == "‹U+202E›‹U+FDD0›\xEF\xBF\xBD");
}

TEST_CASE("a misspelt name gets the nearest suggestion, or none") {
  const std::vector<std::string_view> names{"expression", "statement", "if_clause"};
  CHECK(closest_spelling("expresison", names) == "expression");
  CHECK(closest_spelling("IfClause", names) == "if_clause");
  CHECK(closest_spelling("term", names).empty());
  CHECK(closest_spelling("statemnt", SpellingIndex(names).near("statemnt")) == "statement");
}

TEST_CASE("a count's label gives the total") {
  CHECK(count_label({4, 4}) == "4 times");
  CHECK(count_label({0, 66}) == "at most 66 times");
  CHECK(count_label({2, 5}) == "2 to 5 times");
  CHECK(count_label({2}) == "at least 2 times");
  CHECK(count_label({1}).empty());
  CHECK(count_label({.is_lazy = true}) == "as few times as possible");
}

TEST_CASE("a printed rule reads back with the same language, in every notation but the generators'") {
  RandomRules random(1);
  for (int i = 0; i < 240; ++i) {
    Rule rule{.name = "r", .body = random.expression(1 + i / 6 % 3), .notation = static_cast<Notation>(i % 6)};
    for_each_expression(rule.body, [](Expression& e) {
      if (auto* reference = std::get_if<Reference>(&e.form)) std::erase(reference->name, ' ');
    });
    const std::string text = print_rule_neatly(rule, 60);
    INFO(text);
    const Grammar again = grammar_of(text, {rule.notation});
    REQUIRE(again.rules.size() == 1);
    const Machine printed = machine_of(again.rules[0].body);
    REQUIRE(disagreement(machine_of(rule.body), printed).empty());
  }
}

TEST_CASE("a long rule is printed with one alternative to a line") {
  CHECK(print_rule_neatly(grammar_of("rule = first, second | third, fourth | [fifth];").rules[0], 30) ==
        "rule =\n    first, second\n  | third, fourth\n  | [ fifth ] ;");
}

TEST_CASE("a joiner or accent is spelt out where it would leave no trace") {
  CHECK(visible("\u200D") == "‹U+200D›");
  CHECK(visible("a\u200Cb") == "a‹U+200C›b");
  CHECK(visible("\uFE0F\u0301") == "‹U+FE0F›‹U+0301›");
  for (const char* text : {"می\u200Cخ", "x\u0301", "❤\uFE0F"}) CHECK(visible(text) == text);
}

}  // namespace ebnf2svg::testing
