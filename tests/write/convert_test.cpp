#include <array>
#include <filesystem>

#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/language.h"
#include "tests/support/random_rules.h"
#include "tests/support/sandbox.h"
#include "write/write.h"

namespace ebnf2svg::testing {
namespace {

constexpr std::array written_notations{Notation::Iso, Notation::Wirth, Notation::W3c, Notation::Bnf, Notation::Abnf};

std::string converted(const Input& input, Notation target) {
  return value_of(convert({input}, target, {})).text;
}

/// The rules alone.
std::string rules_in(Notation target, const std::string& text) {
  const std::string whole = converted({"g", text}, target);
  return with_all_replaced(whole.substr(0, whole.rfind("\n\n") + 1), "\n\n", "\n");
}

std::string warnings_for(Notation target, const std::string& text) {
  std::string messages;
  for (const Diagnostic& diagnostic : convert({{"g", text}}, target, {}).diagnostics)
    messages += diagnostic.severity == Severity::Warning ? diagnostic.message + "\n" : "";
  return messages;
}

}  // namespace

TEST_CASE("convert: one or more of a rule that can be empty still can be") {
  CHECK_CONTAINS(rules_in(Notation::Iso, "a ::= b+\nb ::= c\nc ::= 'x'?"), "a = b, { b } ;");
  CHECK_CONTAINS(rules_in(Notation::Iso, "a ::= b+\nb ::= 'x'"), "a = { b }- ;");
  CHECK_CONTAINS(rules_in(Notation::Abnf, "a = {b}-; b = ['x'];"), "but not empty");
}

TEST_CASE("convert: a letter beyond ASCII keeps its other case") {
  const Input peg{"g.peggy", "a = 'thé'i 'я'i"};
  CHECK_CONTAINS(converted(peg, Notation::Abnf), R"(a = "th" ( %xC9 / %xE9 ) ( %x42F / %x44F ))");
  CHECK_CONTAINS(converted(peg, Notation::W3c), R"(a ::= "thé" [#x42F#x44F])");
  for (const Notation target : {Notation::Iso, Notation::Wirth, Notation::W3c, Notation::Bnf})
    CHECK(graph_of(converted({"g.peggy", "a = 'если'i"}, target)).root == graph_of("a = 'если'i ;").root);
}

TEST_CASE("a converted rule is read back, strictly, to the same language") {
  RandomRules random(5, true);
  int compared = 0;
  for (int i = 0; i < 150; ++i) {
    Expression body = random.expression(1 + i % 3);
    for_each_expression(body, [](Expression& part) {
      if (is_call_of(part, "a rather long declaration")) part.form = Reference{"long"};
    });
    for (const Notation target : written_notations) {
      Diagnostics warnings;
      const std::string text = write_grammar({{{.name = "r", .body = body}}}, target, warnings);
      INFO(text);
      // A count is unrolled only so far.
      REQUIRE((warnings.empty() || i % 3 == 2));
      if (!warnings.empty()) continue;
      REQUIRE(disagreement(machine_of(body), machine_of(grammar_of(text, {.strict = true}).rules[0].body)).empty());
      ++compared;
    }
  }
  CHECK(compared > 700);
}

TEST_CASE("every sample grammar converts to every notation, with nothing for a strict reading to object to") {
  for (const std::string folder : {"gallery", "tests/generators"}) {
    for (const auto& entry : std::filesystem::directory_iterator(project_file(folder))) {
      if (entry.is_directory() || entry.path().extension() == ".md" || entry.path().extension() == ".java") continue;
      for (const Notation target : written_notations) {
        const Outcome outcome = run_program({"convert", entry.path(), "--to", std::string(traits_of(target).name)});
        INFO(entry.path() << "\n" << outcome.out << outcome.err);
        REQUIRE(outcome.status == 0);
        CHECK(messages_for(outcome.out, {.strict = true}).empty());
      }
    }
  }
}

TEST_CASE("each notation gets the forms that it has") {
  const std::string text = "grammar G; a_b : C+ ('x' | ) ; C : [a-c_] '\"' ;";
  CHECK(rules_in(Notation::Iso, text) == "a b = { C }-, [ \"x\" ] ;\nC = ( \"_\" | \"a\" | \"b\" | \"c\" ), '\"' ;\n");
  CHECK(rules_in(Notation::Wirth, text) == "a-b = C { C } [ \"x\" ] .\nC = ( \"_\" | \"a\" … \"c\" ) \"\"\"\" .\n");
  CHECK(rules_in(Notation::W3c, text) == "a_b ::= C+ \"x\"?\nC ::= [_a-c] '\"'\n");
  CHECK(rules_in(Notation::Bnf, text) ==
        "<a_b> ::= <C>... [ \"x\" ]\n<C> ::= ( \"_\" | \"a\" | \"b\" | \"c\" ) '\"'\n");
  CHECK(rules_in(Notation::Abnf, text) == "a-b = 1*C [ %s\"x\" ]\nC = ( \"_\" / %x61-63 ) %x22\n");
  CHECK(rules_in(Notation::Iso, "a = 2*4%x78") == "a = 2 * \"x\", 2 * [ \"x\" ] ;\n");
  CHECK(rules_in(Notation::W3c, "a = 2*4%x78") == "a ::= \"x\" \"x\" ( \"x\" \"x\"? )?\n");
  CHECK(rules_in(Notation::Abnf, "a ::= [a-z] - [b-y]") == "a = %s\"a\" / %s\"z\"\n");
}

TEST_CASE("names that a notation would confuse are kept apart") {
  CHECK(rules_in(Notation::Abnf, "grammar G; id : ID digit ; ID : 'a'+ ;") ==
        "id = ID2 digit\nID2 = 1*%s\"a\"\ndigit = <defined elsewhere>\n");
  CHECK(rules_in(Notation::Iso, "ab ::= a_b _\na_b ::= 'x'\n_ ::= 'y'") ==
        "ab = a b2, blank ;\na b2 = \"x\" ;\nblank = \"y\" ;\n");
}

TEST_CASE("what a notation cannot say becomes prose, with a warning, and is read back as it was") {
  const std::string peg = "s <- !'if' 'go'i word\nword <- [\\p{L}]+";
  CHECK(warnings_for(Notation::Iso, peg) ==
        "iso has no ordered choice, so the result may accept more than this PEG; a comment says so\n"
        "iso has no look-ahead, so this is written as prose\n"
        "iso has no terminals that match in any case, so a comment lists them\n"
        "iso has no form for these characters, so they are written as prose\n");
  for (const Notation target : written_notations) {
    const std::string text = converted({"g", peg}, target);
    INFO(text);
    CHECK(graph_of(text, {.reading = {.strict = true}}).root == graph_of(peg).root);
  }
  CHECK_CONTAINS(rules_in(Notation::Wirth, "a = b - 'xy';"), "a = b ? condition: but not \"xy\" ? .");
  CHECK_CONTAINS(rules_in(Notation::W3c, "a = 5000 * 'x';"), "condition ::= /* condition: 5000 times */");
}

TEST_CASE("parameters become a rule for each argument where a notation has none") {
  const std::string text = "E(n) = 'x', { ?n<2? '*', E(2) | ?n<1? '+', E(1) };";
  CHECK(rules_in(Notation::W3c, text) ==
        "E_0 ::= \"x\" ( \"*\" E_2 | \"+\" E_1 )*\nE_1 ::= \"x\" ( \"*\" E_2 )*\nE_2 ::= \"x\"\n");
  CHECK(graph_of(converted({"g", text}, Notation::Wirth)).root == graph_of(text).root);
}

TEST_CASE("all comments are converted, and none can end early or become a pragma") {
  const std::string text =
      "// Header *) (* \"\n\ngrammar G;\n/** About a. */\na : 'x' /* Inner. */ | b ; // Trailing.\n\n// @start "
      "nothing\nb : 'y' ;\n// Last é.\n";
  for (const Notation target : written_notations) {
    const std::string result = converted({"g", text}, target);
    INFO(result);
    for (const std::string words : {"Header", "Inner.", "Trailing.", "@start nothing", "Last "})
      CHECK(occurrences(result, words) == 1);
    const Grammar grammar = grammar_of(result, {.strict = true});
    CHECK(grammar.rules.at(0).comment == "About a.");
    CHECK(grammar.pragmas.start.empty());
  }
}

TEST_CASE("convert writes a file whole, and never over its input") {
  const Sandbox sandbox;
  save("g.ebnf", "a = 'x';");
  CHECK(run_program({"convert", "g.ebnf", "--to", "w3c", "-o", "out/g.ebnf"}).err == "wrote 1 rule in out/g.ebnf\n");
  CHECK(run_program({"convert", "g.ebnf", "--to", "w3c", "-o", "out/g.ebnf", "--verify"}).status == 0);
  CHECK(run_program({"convert", "g.ebnf", "--to", "iso", "-o", "out/g.ebnf", "--verify"}).status == 1);
  CHECK(run_program({"convert", "g.ebnf", "--to", "w3c", "-o", "g.ebnf"}).status == 2);
  CHECK(load("g.ebnf") == "a = 'x';");
  CHECK_CONTAINS(run_program({"convert", "g.ebnf"}).err, "convert needs --to");
}

TEST_CASE("in ABNF the start rule goes first, and names the rules that nothing uses") {
  const std::string text =
      "(* Header *)\n\n(* A digit. *)\nd = '1' ;\nn = d, d | 'x', d ;\nspace = ' ' ;\n(* @start n *)";
  const std::string abnf = converted({"g", text}, Notation::Abnf);
  CHECK(abnf ==
        "; Header\nn = d d / %s\"x\" d 0space\n\n; A digit.\nd = \"1\"\n\nspace = \" \"\n\n; @notation abnf\n; @start "
        "n\n; @assume spacing=words\n");
  CHECK(converted({"g", abnf}, Notation::Abnf) == abnf);
  CHECK(drawn_rules({Input{"g", abnf}}) ==
        drawn_rules({Input{"g", "n = d d / %s\"x\" d\nd = \"1\"\nspace = \" \"\n"}}));
}

TEST_CASE("a name keeps only the characters that the new notation reads in one") {
  const Notation target = GENERATE(from_range(written_notations));
  const std::string text = converted({"g.g4", "grammar G; größe : x² ; x² : 'x' ;"}, target);
  CHECK(messages_for(text, {.strict = true}).empty());
  CHECK_CONTAINS(text, "xu00B2");
}

TEST_CASE("hyphens in a name do not become a comment") {
  CHECK(rules_in(Notation::W3c, "<s> ::= <a--b> <a-b> 'x'\n<a--b> ::= 'y'") ==
        "s ::= a-b2 a-b \"x\"\na-b2 ::= \"y\"\n");
}

TEST_CASE("two names are not written as the words that start a list") {
  CHECK(rules_in(Notation::W3c, "s = one, of;") == "s ::= one2 of\n");
}

TEST_CASE("an exception whose excluded part a side condition closes keeps its body") {
  CHECK_CONTAINS(rules_in(Notation::W3c, "s = E(0) ; E(n) = x - (?n>0? y) ;"), "E_0 ::= x\n");
}

TEST_CASE("a no-break space in a comment stays a space") {
  CHECK(grammar_of(converted({"g.ebnf", "(* Un mot\u00A0: oui. *)\na = 'x';"}, Notation::W3c)).rules.at(0).comment ==
        "Un mot : oui.");
}

TEST_CASE("no comment makes the converted grammar a document, or a generator's") {
  const std::string markup =
      GENERATE(".. code-block:: c", "```\nint i;\n```", "[Page 1]", "%ignore x", "b = n:[0-9]+ { return n; }");
  const Notation target = GENERATE(Notation::Wirth, Notation::W3c);
  CHECK(reading_of(converted({"g.ebnf", "(* So:\n" + markup + "\n*)\na = 'x';"}, target)) == "a = \"x\"");
}

TEST_CASE("convert: white space is skipped in the result only if it is in the source") {
  const auto accepts = [](const std::string& grammar, const std::string& text) {
    return value_of(parse_texts({{"g", grammar}}, {{"text", text}}, {}, {})).texts.at(0).accepted;
  };
  for (const Notation target : written_notations) {
    CHECK(accepts(converted({"g", "s = 'if', 'x';"}, target), "if x"));
    for (const Input& tight :
         {Input{"g.abnf", "s = \"if\" \"x\"\n"}, {"g", "(*@assume spacing=characters *) s = 'if', 'x';"}}) {
      CHECK(accepts(converted(tight, target), "ifx"));
      CHECK_FALSE(accepts(converted(tight, target), "if x"));
    }
  }
}

}  // namespace ebnf2svg::testing
