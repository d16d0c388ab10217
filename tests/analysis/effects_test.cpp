#include <algorithm>
#include <map>
#include <set>

#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/random_grammars.h"

namespace ebnf2svg::testing {
namespace {

/// Of the whole grammar, with its examples.
std::string effect_between(const std::string& old_text, const std::string& new_text) {
  const Effect effect = changes_between(old_text, new_text).whole.effect;
  return std::string(effect_name(effect.kind())) + (effect.gained ? " +" + effect.gained->text : "") +
         (effect.lost ? " -" + effect.lost->text : "");
}

void require_true(const Effect& effect, const Grammar& old_grammar, const std::string& old_rule,
                  const Grammar& new_grammar, const std::string& new_rule) {
  constexpr std::size_t longest = 3;
  const std::set<Words> before = sentences_of(old_grammar, old_rule, longest);
  const std::set<Words> after = sentences_of(new_grammar, new_rule, longest);
  INFO(new_rule << " is " << effect_name(effect.kind()));
  if (effect.loses_nothing) REQUIRE(std::ranges::includes(after, before));
  if (effect.gains_nothing) REQUIRE(std::ranges::includes(before, after));
  for (const std::optional<Example>& example : {effect.lost, effect.gained}) {
    if (!example) continue;
    const bool is_loss = effect.lost && example->text == effect.lost->text;
    INFO(example->text);
    REQUIRE(derives(old_grammar, old_rule, tokens_of(example->text)) == is_loss);
    REQUIRE(derives(new_grammar, new_rule, tokens_of(example->text)) != is_loss);
  }
}

}  // namespace

TEST_CASE("diff: when the steps for examples run out, the later rules are unknown") {
  const auto unknown_with = [](std::int64_t steps) {
    const auto version = [](const std::string& last) {
      std::string text;
      for (int i = 0; i < 40; ++i) text += "r" + std::to_string(i) + " = 200 * 'x', '" + last + "';\n";
      return Version{.inputs = {{"g", text}}};
    };
    const Changes changes =
        value_of(compare_versions(version("a"), version("b"), {.limits = {.example_steps = steps}}, {}));
    return std::ranges::count(changes.differences, EffectKind::Unknown,
                              [](const auto& rule) { return rule.effect.kind(); });
  };
  CHECK(unknown_with(limits::example_steps) == 0);
  const auto unknown = unknown_with(10'000);
  CHECK((unknown > 0 && unknown < 40));
}

TEST_CASE("diff: searches that find nothing count against a limit") {
  // Only a search finds the one length that is lost.
  const auto finds_loss_after = [](const std::string& old_rules, const std::string& new_rules) {
    const Version before{.inputs = {{"g", old_rules + "r = {'a'};"}}};
    const Version after{.inputs = {{"g", new_rules + "r = 30 * ['a'] | 32 * 'a', {'a'};"}}};
    const Changes changes =
        value_of(compare_versions(before, after, {.limits = {.proof_steps = 1000, .example_steps = 100'000}}, {}));
    return std::ranges::any_of(changes.differences,
                               [](const auto& rule) { return rule.rule().name == "r" && rule.effect.lost; });
  };
  CHECK(finds_loss_after("", ""));
  CHECK_FALSE(finds_loss_after("hard = {'x' | 'y'}, 'x', 40 * ('x' | 'y');",
                               "hard = {'y' | 'x'}, h, 40 * ('y' | 'x'); h = 'x';"));
}

TEST_CASE("diff: an example has no space but those that the phrases ask for") {
  const std::string lexer = " ID : 'x'+ ; SP : ' '+ ;";
  CHECK(effect_between("grammar G; q : ID SP '=' ;" + lexer, "grammar G; q : ID SP ('=' | '<') ;" + lexer) ==
        "wider +x <");
}

TEST_CASE("diff: extracting, inlining, splitting and renaming rules leaves the same language") {
  RandomGrammars random(1);
  for (int i = 0; i < 150; ++i) {
    const Grammar before = random.grammar();
    Grammar after = before;
    for (int step = 0; step <= i % 4; ++step) random.refactor(after);
    INFO(i << "\n" << text_of(before) << text_of(after));
    CHECK(effect_between(text_of(before), text_of(after)) == "same");
  }
}

TEST_CASE("diff: no claim about a widened or narrowed grammar is false") {
  constexpr int rounds = 100;
  RandomGrammars random(2);
  std::map<EffectKind, int> counts;
  for (int i = 0; i < rounds; ++i) {
    Grammar before = random.grammar();
    Grammar after = before;
    random.edit(after);
    if (i % 3 == 0) random.refactor(after);
    if (i % 2 == 0) std::swap(before, after);
    INFO(i << "\n" << text_of(before) << text_of(after));
    const Changes changes = changes_between(text_of(before), text_of(after));
    require_true(changes.whole.effect, before, before.rules[0].name, after, after.rules[0].name);
    for (const RuleDifference& rule : changes.differences) {
      if (rule.old_rule != nullptr && rule.new_rule != nullptr)
        require_true(rule.effect, before, rule.old_rule->name, after, rule.new_rule->name);
    }
    ++counts[changes.whole.effect.kind()];
  }
  CHECK(counts[EffectKind::Unknown] <= rounds / 10);
  CHECK(std::min(counts[EffectKind::Wider], counts[EffectKind::Narrower]) >= rounds / 10);
}

TEST_CASE("diff: allowing white space loses nothing") {
  CHECK(effect_between("s = '(' ')' . ws = {' '} .", "s = '(' ws ')' . ws = {' '} .") == "wider +( )");
  CHECK(effect_between("s = \"(\" ws \")\" ws\nws = *\" \"", "s = \"(\" ws ws \")\" ws\nws = *\" \"") == "same");
}

TEST_CASE("diff: a phrase that moves into a new rule is only rewritten") {
  const Changes changes = changes_between("s = 'if' c 'then' s | 'x' .", "s = head s | 'x' . head = 'if' c 'then' .");
  CHECK(changes.differences[0].change == Change::Rewritten);
  for (const RuleDifference& rule : changes.differences) CHECK(rule.effect.kind() == EffectKind::Same);
  CHECK(changes.report.starts_with("The language of 's' is the same.\n"));
  CHECK(effect_between("r = [r] 'a' 'b' .", "r = h x . h = [h x] . x = 'a' 'b' .") == "same");
  CHECK(effect_between("l = x | l ',' x .", "l = x tail . tail = [',' l] .") == "same");
}

TEST_CASE("diff: characters count, and not how they are written") {
  CHECK(effect_between("a = %x41-5A / %x61-7A", "a = ALPHA / ALPHA") == "same");
  CHECK(effect_between("a ::= [a-z] - 'q'", "a ::= [a-p] | [r-z]") == "same");
  CHECK(effect_between("a = \"ab\" / %x30", "a = \"a\" \"b\" / %x30") == "same");
  CHECK(effect_between("a = Word / %x30\nWord = 1*\"x\"", "a = word / %x30\nword = 1*\"x\"") == "same");
  CHECK(effect_between("a ::= ' '? 'x' (/.*/ | #xD)", "a ::= ' '? 'x' /.*/") == "narrower -x\r");
  CHECK(effect_between("a = %x80-10FFFF", "a = %x80-D7FF / %xE000-10FFFF") == "same");
  CHECK(effect_between("a ::= [#x20\\t]", "a ::= #x9 | ' '") == "same");
  CHECK(effect_between("a = %x0D.0A / \"x\"", "a = CR LF / \"x\"") == "same");
}

TEST_CASE("diff: an example is rejected by the whole of the other grammar") {
  CHECK(effect_between("s = a | b . a = 'x' | 'yy' . b = 'zz' .", "s = a | b . a = 'x' . b = 'zz' | 'yy' .") == "same");
  CHECK(effect_between("s = 'do' b . b = 'x' | 'yy' .", "s = 'do' b . b = 'x' .") == "narrower -do yy");
  CHECK_FALSE(changes_between("s ::= 'nil' | name\nname ::= [a-z]+", "s ::= name\nname ::= [a-z]+").whole.effect.lost);
}

TEST_CASE("diff: a catch-all takes in whatever else changes") {
  const std::string junk = "file = *(list / junk)\njunk = %x20-7E\n";
  CHECK(effect_between(junk + "list = \"(\" *list \")\"", junk + "list = \"[\" *list \"]\"") == "same");
  const std::string lines = "file ::= (item | [^#xA]* end)*\nend ::= #xA | EOF\nws ::= ' '?\n";
  CHECK(effect_between(lines + "item ::= '(' ws ')'", lines + "item ::= '[' ws ']'") == "same");
  // Inside a rule that is used, the text does not end.
  CHECK(effect_between("s ::= a 'z'\na ::= 'x'", "s ::= a 'z'\na ::= 'x' EOF") == "narrower -x z");
}

TEST_CASE("diff: what cannot be judged is unknown, and never guessed") {
  CHECK(effect_between("s = 'a', ? a digit ? ;", "s = 'a', ? a letter ? ;") == "unknown");
  CHECK(effect_between("s = 'a' | ? any character ? ;", "s = ? any character ? ;") == "unknown");
  CHECK(effect_between("s = 'a' b . b = 'x' .", "s = 'a' b .") == "unknown");
  CHECK(effect_between("s <- 'a' / 'ab'\n", "s <- 'ab' / 'a'\n") == "unknown +ab");
  CHECK(effect_between("s <- 'a' 'b' / 'c'\n", "s <- h / 'c'\nh <- 'a' 'b'\n") == "same");
  CHECK(effect_between("%left '+'\n%%\ne : e '+' e | 'x' ;", "%nonassoc '+'\n%%\ne : e '+' e | 'x' ;") == "unknown");
  CHECK(effect_between("grammar G; s : 'a' 'b' ; W : ' '+ -> skip ;",
                       "grammar G; s : T ; T : 'a' 'b'+ ; W : ' '+ -> skip ;") == "both +abb -a b");
}

TEST_CASE("diff: a name that is misspelt in one version, or left behind by a renaming, matches nothing") {
  const std::string rules = " . value = 'x' 'y' | 'z' .";
  CHECK(effect_between("s = 'a' | 'b' valeu" + rules, "s = 'a' | 'b' value" + rules) == "wider +b z");
  CHECK(effect_between("s = 'a' | 'b' value" + rules, "s = 'a' | 'b' value . item = 'x' 'y' | 'z' .") ==
        "narrower -b z");
  CHECK_CONTAINS(changes_between("s = 'b' valeu" + rules, "s = 'b' value" + rules).report,
                 "to match nothing there: valeu");
  CHECK(effect_between("s = 'a' .", "s = 'a' | NULL . NULL = null .") == "wider +null");
  // In both versions it may be a token, and beside a rule of its own it was no mistake.
  CHECK(effect_between("s = 'b' valeu | value" + rules, "s = 'c' valeu | value" + rules) == "both +c valeu -b valeu");
  CHECK(effect_between("s = 'b' values | value" + rules, "s = 'b' values | value . values = 'v'" + rules) == "unknown");
}

TEST_CASE("diff: prose that only names characters is those characters") {
  for (const std::string tab :
       {R"(\t)", R"(\x09)", R"([\t])", "U+0009", "US-ASCII character 9", "ISO 6429 character Horizontal Tabulation"}) {
    INFO(tab);
    CHECK(effect_between("s = 'a', ? " + tab + " ?, 'b' ;", "s = 'a', ? ASCII character 9 ?, 'b' ;") == "same");
  }
  CHECK(effect_between("s = 'a', ? [a-c] ? ;", "s = 'a', ('a' | 'b') ;") == "narrower -a c");
  CHECK(effect_between("s = 'a', ? [see below] ? ;", "s = 'a', 's' ;") == "unknown");
}

TEST_CASE("diff: an exception that cannot apply changes nothing") {
  CHECK(effect_between("s ::= 'a' (']' - h) h\nh ::= s? '::='", "s ::= 'a' ']' h\nh ::= s? '::='") == "same");
}

TEST_CASE("diff: an example has a rare character where a catch-all takes the others") {
  const std::string junk = "file = *(item / junk)\njunk = %x20-2027 / %x2029-FFFF\n";
  const std::string effect =
      effect_between(junk + "item = \"(\" text\ntext = %x20-FFFF", junk + "item = \"[\" text\ntext = %x20-FFFF");
  CHECK(effect.starts_with("both +"));
  CHECK_CONTAINS(effect, "[\u2028");
}

TEST_CASE("diff: no loss is hidden by white space or a lexer") {
  const auto loses_nothing = [](const std::string& old_text, const std::string& new_text) {
    return changes_between(old_text, new_text).loses_nothing;
  };
  CHECK(effect_between("s = 'let' 'x' .", "s = 'let' 'x' | 'nop' ws . ws = {' '} .") == "unknown");
  CHECK_FALSE(loses_nothing("grammar G; s : ID '.' ID ; ID : [a-z]+ ;", "grammar G; s : ID '.' ID ; ID : [a-z.]+ ;"));
  CHECK(loses_nothing("grammar G; s : ID ; ID : [a-z]+ ;", "grammar G; s : ID+ ; ID : L L* ; fragment L : [a-z] ;"));
  const std::string lark = "start: \"a\" NUMBER\n%import common.WS\n%import common.NUMBER\n";
  CHECK_FALSE(loses_nothing(lark + "%ignore \" \"\n", lark));
  CHECK_FALSE(loses_nothing(lark + "%ignore WS\n", lark));
  CHECK_FALSE(loses_nothing(lark, with_all_replaced(lark, "common.NUMBER", "common.INT -> NUMBER")));
}

TEST_CASE("diff: a new keyword is lost to the names that exclude it") {
  const std::string names = "s ::= '(' (id - kw) ')'\nid ::= [a-z]+\nkw ::= 'if'";
  CHECK(effect_between(names, names + " | 'do'") == "narrower -( do )");
}

TEST_CASE("diff: a terminal that comes to ignore case changes its rule") {
  const Changes changes = changes_between("s = 'go', t; t = '1';", "(*@caseless 'go' *) s = 'go', t; t = '1';");
  REQUIRE(changes.differences.size() == 1);
  CHECK(changes.differences[0].effect.kind() == changes.whole.effect.kind());
  CHECK(effect_name(changes.whole.effect.kind()) == "wider");
}

TEST_CASE("diff: a condition or prose that a text never comes to does not keep it from being an example") {
  const std::string rest = "(*@conditions odd *) t = odd, 'x' | ? some string ?;";
  CHECK(effect_between("s = 'GO', 'ON' | 'TO', t;" + rest, "s = 'GO', 'UP' | 'TO', t;" + rest) == "both +GO UP -GO ON");
}

}  // namespace ebnf2svg::testing
