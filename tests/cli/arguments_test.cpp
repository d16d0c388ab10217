#include "cli/arguments/arguments.h"

#include "cli/arguments/option_table.h"
#include "tests/support/catch.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

Settings settings_for(const std::vector<std::string>& arguments) {
  return parse_arguments(arguments).settings;
}

}  // namespace

TEST_CASE("help has examples, and version has a number") {
  CHECK_CONTAINS(run_program({"--help"}).out, "Examples:\n  ebnf2svg spec.ebnf --out figs/\n");
  CHECK_CONTAINS(run_program({"diff", "-h"}).out, "--rev REV");
  CHECK(run_program({"--version"}).out.starts_with("ebnf2svg 1."));
}

TEST_CASE("lengths take units") {
  CHECK(settings_for({"g", "--width", "72pt"}).width == 96);
  CHECK(settings_for({"g", "--width", "2in"}).width == 192);
  CHECK(settings_for({"g", "--width=420"}).width == 420);
  for (const char* inch : {"25.4mm", "2.54cm"})
    CHECK(settings_for({"g", "--height", inch}).height.value() == Approx(96));
}

TEST_CASE("a repeatable option takes one value each time") {
  const Settings settings = settings_for({"-r", "a", "one", "-r", "b", "two"});
  CHECK(settings.rules == std::vector<std::string>{"a", "b"});
  CHECK(settings.inputs == std::vector<std::string>{"one", "two"});
}

TEST_CASE("a mistake on the command line gets status 2 and a suggestion") {
  const auto message = [](const std::vector<std::string>& arguments) {
    const Outcome outcome = run_program(arguments, "item = x;");
    CHECK(outcome.status == 2);
    return outcome.err.substr(std::string("ebnf2svg: error: ").size());
  };
  CHECK(message({"-", "--widht", "3"}) == "unknown option '--widht'; did you mean '--width'?\n");
  CHECK(message({"-", "--width", "wide"}) ==
        "--width: expected a length in px, pt, mm, cm or in, such as 12cm, found 'wide'\n");
  CHECK(message({"-", "--font-size", "nan"}) == "--font-size: expected a length from 4px to 1000px, found 'nan'\n");
  CHECK(message({"-", "--style", "writh"}) ==
        "--style: expected wirth or richards, found 'writh'; did you mean 'wirth'?\n");
  CHECK(message({"-", "--rule", "itme"}) == "--rule: no rule is named 'itme'; did you mean 'item'?\n");
  CHECK(message({"check", "-", "--dpi", "96"}) == "--dpi does not apply to check\n");
  CHECK_CONTAINS(message({"chekc", "-"}), "did you mean 'check'?");
  CHECK_CONTAINS(message({"-", "--assume", "brace=group"}), "did you mean 'braces'?");
  CHECK_CONTAINS(message({}), "no grammar is named");
  CHECK_CONTAINS(message({"manual", "-", "--out", "x.doc"}), ".html, .pdf, .md or .tex");
}

TEST_CASE("the manual names every option") {
  const std::string page = load(project_file("docs/command-line.md"));
  for (const OptionSpec& option : option_specs()) {
    for (const std::string& name : option.spellings()) {
      INFO(name);
      CHECK((contains(page, "`" + name + "`") || contains(page, "`" + name + " ")));
    }
  }
}

TEST_CASE("a flag takes only true or false") {
  CHECK_CONTAINS(run_program({"g", "--title=maybe"}).err, "--title: expected true or false, found 'maybe'");
  CHECK(settings_for({"g", "--title=off"}).title == false);
}

TEST_CASE("an empty value is a value, and an option is none") {
  CHECK(settings_for({"g", "--link=", "--verify"}).verify);
  CHECK(settings_for({"g", "--link=x", "--link=", "--verify"}).link.empty());
  CHECK(settings_for({"g", "--link", "a="}).link == "a=");
  CHECK(settings_for({"g", "--link=--verify"}).link == "--verify");
  CHECK_THROWS_WITH(settings_for({"g", "--link", "--verify"}),
                    "--link needs a value, but is followed by the option --verify");
}

TEST_CASE("brackets in an argument are only characters") {
  const Settings settings = settings_for({"[x]", "[a,b]", "-r", "[ab]", "--", "[]", "--link="});
  CHECK(settings.inputs == std::vector<std::string>{"[x]", "[a,b]", "[]", "--link="});
  CHECK(settings.rules == std::vector<std::string>{"[ab]"});
}

TEST_CASE("what a newcomer types works, or is answered with what to type") {
  const Sandbox sandbox;
  save("docs/g.abnf", "a = b");
  CHECK(run_program({"help"}).out == run_program({"--help"}).out);
  CHECK(run_program({"help", "diff"}).out == run_program({"diff", "--help"}).out);
  CHECK(run_program({"version"}).out == run_program({"--version"}).out);
  CHECK(run_program({"draw", "docs/g.abnf"}).err == "drew 1 figure in figs\n");
  CHECK(run_program({"docs/g.abnf", "--output", "x"}).err ==
        "ebnf2svg: error: unknown option '--output'; did you mean '--out'?\n");
  CHECK(run_program({"docs"}).err ==
        "ebnf2svg: error: 'docs' is a folder; name the grammar's files, as in docs/*.abnf, or write --out docs to draw "
        "into it\n");
  for (const char* font : {"monospace", "Mono"})
    CHECK_CONTAINS(run_program({"docs/g.abnf", "--font", font, "-o", "-"}).out, "', monospace\"");
  save("help", "a = b; c = d;");
  CHECK(run_program({"help", "-o", "x"}).err == "drew 2 figures in x\n");
}

}  // namespace ebnf2svg::testing
