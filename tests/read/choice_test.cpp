// How a reading is chosen, and how a user settles it.
#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

namespace {

ReadOptions assuming(std::string_view setting) {
  ReadOptions options;
  add_assumption(options.assumptions, setting);
  return options;
}

}  // namespace

TEST_CASE("brackets that start with a keyword are an option, also where brackets are classes") {
  const auto is_class = [](const std::string& brackets) {
    const Grammar grammar = grammar_of("a ::= " + brackets + "\nblock ::= [0-9] [a-f]+ [^x] #x20\n/* @notation w3c */");
    return grammar.rules.at(0).body.as<CharacterSet>() != nullptr;
  };
  for (const char* option : {"[ UNSAFE ]", "[ELSE block]", "[ BY block ]", "[ IN | OUT ]"})
    CHECK_FALSE(is_class(option));
  for (const char* set : {"[AEIOU]", "[AB ]", "[ AB]", "[AB cd]", "[ A-Z ]"}) CHECK(is_class(set));
}

TEST_CASE("brackets round a rule's name are an option, whatever classes other rules hold") {
  const std::string others = GENERATE("", "\nd ::= [0-9]", "\nd ::= [0-9] [a-f]+ [^x] [xyz]");
  CHECK(reading_of("a ::= [b] c\nb ::= 'x'" + others).starts_with("a = [ b ] c\n"));
}

TEST_CASE("a close call names the setting that settles it, and the setting does") {
  const auto [text, setting, reading] = GENERATE(table<std::string, std::string, std::string>({
      {"<a> ::= do { <b> }", "braces=terminals", R"(a = "do" "{" b "}")"},
      {"<a> ::= <b> [ <c> ]", "brackets=terminals", R"(a = b "[" c "]")"},
      {"a = ['x' | 'y'] ['z']* ;", "brackets=groups", R"(a = ( "x" | "y" ) { "z" })"},
      {"<a> ::= <b>*", "postfix=terminals", R"(a = b "*")"},
      {"<a> ::= <b> ;", "semicolon=terminator", "a = b"},
      {"<a> ::= <b> .", "period=terminator", "a = b"},
      {"a:\n  'x'\n  'y'", "lines=sequence", R"(a = "x" "y")"},
      {"a = | 'x' | 'y' ;", "leading-bar=empty", R"(a = "" | "x" | "y")"},
      {"E ::= E + T", "terminals=quoted", "E = E+ T"},
  }));
  INFO(text << "\n" << messages_for(text));
  CHECK_CONTAINS(messages_for(text), setting);
  CHECK(reading_of(text) != reading);
  CHECK(reading_of(text, assuming(setting)) == reading);
  CHECK(!contains(messages_for(text, assuming(setting)), setting.substr(0, setting.find('=') + 1)));
  CHECK(reading_of("/* @assume " + setting + " */\n" + text) == reading);
}

TEST_CASE("the command line's assumption wins over the file's") {
  CHECK(reading_of("/* @assume braces=terminals */\n<a> ::= { <b> }", assuming("braces=repetition")) == "a = { b }");
}

TEST_CASE("a wrong assumption is refused with what was expected") {
  CHECK_THROWS_WITH(assuming("brace=terminals"), Catch::Matchers::EndsWith("did you mean 'braces'?"));
  CHECK_CONTAINS(messages_for("(* @assume braces=yes *) a = 'x';"),
                 "error: expected braces= with one of group, repetition, terminals");
}

TEST_CASE("adding a rule never changes how another is read without a warning") {
  const std::vector<std::string> rules{"<a> ::= x { , <b> }",  "<b> ::= <c> [ <a> ]",        "<c> ::= { <a> }",
                                       "<d> ::= <a>* | <b>+",  "<e> ::= <empty> | <e> <a>",  "<f> ::= <c> ;",
                                       "<g> ::= { <d>* } [ ]", "<h> ::= <a> [ else <b> ] .", "<i> ::= \"x\" <a>?"};
  const auto joined_by = [&](unsigned members) {
    std::string text;
    for (std::size_t i = 0; i < rules.size(); ++i) text += (members >> i & 1U) != 0 ? rules[i] + "\n" : "";
    return text;
  };
  int changes = 0;
  for (std::size_t added = 0; added < rules.size(); ++added) {
    for (unsigned members = 1; members < 1U << rules.size(); members += 11) {
      const std::string before = joined_by(members & ~(1U << added));
      const std::string after = before + rules[added];
      const bool is_refused = contains(messages_for(before) + messages_for(after), "error");
      if (is_refused || reading_of(after).starts_with(reading_of(before) + "\n")) continue;
      ++changes;
      INFO(after << "\n" << reading_of(before) << "\n" << reading_of(after));
      CHECK_CONTAINS(messages_for(after), "--assume");
    }
  }
  CHECK(changes > 0);
}

}  // namespace ebnf2svg::testing
