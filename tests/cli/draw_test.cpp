#include <fmt/core.h>

#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

constexpr const char* small_grammar = "list = item, {',', item};\nitem = name | long name;\nlong name = 'x', 'y';\n";

}  // namespace

TEST_CASE("drawing writes one figure for each rule and format, and says so once") {
  const Sandbox sandbox;
  save("g.ebnf", small_grammar);
  const Outcome outcome = run_program({"g.ebnf"});
  CHECK(outcome.status == 0);
  CHECK(outcome.out.empty());
  CHECK(outcome.err == "drew 3 figures in figs\n");
  CHECK(listing("figs") == "item.svg list.svg long-name.svg");
  CHECK(run_program({"g.ebnf", "-o", "a/b/", "-f", "pdf,png", "-r", "l*", "--exclude", "longname", "-q"}).err.empty());
  CHECK(listing("a/b") == "list.pdf list.png");
}

TEST_CASE("an undefined name that is close to a defined one gets a warning") {
  const Sandbox sandbox;
  const std::string typo = "value = 'x', vlaue | other ;";
  const std::string warning = "<stdin>:1:14: warning: 'vlaue' has no rule; did you mean 'value'?";
  CHECK_CONTAINS(run_program({"-"}, typo).err, warning);
  CHECK_CONTAINS(run_program({"manual", "-", "-o", "g.html"}, typo).err, warning);
  CHECK(!contains(run_program({"-"}, typo).err, "'other'"));
  CHECK(!contains(run_program({"-"}, "(* @tokens vlaue *)" + typo).err, "warning"));
}

TEST_CASE("standard input and output") {
  const Sandbox sandbox;
  CHECK(run_program({"-", "--rule", "item", "--out", "-"}, small_grammar).out.starts_with("<svg "));
  CHECK(run_program({"-", "--out", "-"}, small_grammar).err ==
        "ebnf2svg: error: --out - takes one figure, but this would make 3; choose with --rule and --format\n");
  CHECK(listing(".").empty());
}

TEST_CASE("list prints names and stems") {
  CHECK(run_program({"list", "-"}, small_grammar).out == "list\tlist\nitem\titem\nlong name\tlong-name\n");
  CHECK(run_program({"list", "-", "--inline", "item,long name"}, small_grammar).out == "list\tlist\n");
  CHECK(run_program({"list", "-", "--inline", "item", "--rule", "item"}, small_grammar).out == "item\titem\n");
  CHECK_CONTAINS(run_program({"list", "-", "--json"}, small_grammar).out, "\"stem\": \"long-name\"");
}

TEST_CASE("files are distinct, safe and inside the folder") {
  const Sandbox sandbox;
  run_program({"-"}, "Item = 'a'; item = 'b'; con = 'd';");
  run_program({"-"}, "<../x> ::= y");
  CHECK(listing(".") == "figs");
  CHECK(split(listing("figs"), ' ').size() == 4);
}

TEST_CASE("the bytes are the same on every run, at any number of jobs, and unchanged files are not touched") {
  const Sandbox sandbox;
  const std::string pascal = project_file("gallery/pascal.ebnf");
  run_program({pascal, "-f", "svg,pdf,png", "-j", "1"});
  const auto long_ago = std::filesystem::last_write_time("figs/term.pdf") - std::chrono::hours(1);
  std::filesystem::last_write_time("figs/term.pdf", long_ago);
  CHECK(run_program({pascal, "-f", "svg,pdf,png", "-j", "4"}).err == "drew 9 figures in figs (27 files unchanged)\n");
  CHECK((std::filesystem::last_write_time("figs/term.pdf") == long_ago));
}

TEST_CASE("bad input gives status 2, and nothing is written or lost") {
  const Sandbox sandbox;
  save("figs/a.svg", "precious");
  save("broken.ebnf", "a = 'x', b;\nb = (c;\n");
  save("empty.ebnf", "");
  save("binary.ebnf", std::string(64, '\0'));
  save("huge.ebnf", "a = 'x', b;\nb = " + numbered_tokens("k", 20'001, ", ") + ";");
  for (const char* name : {"broken.ebnf", "empty.ebnf", "binary.ebnf", "huge.ebnf", "missing.ebnf", "figs"}) {
    const Outcome outcome = run_program({name});
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.err, name);
    CHECK(listing("figs") == "a.svg");
    CHECK(load("figs/a.svg") == "precious");
  }
  CHECK(run_program({"broken.ebnf"}).err ==
        "broken.ebnf:2:5: error: this '(' is not closed; expected ')'\nb = (c;\n    ^\n"
        "to draw the rules that have no errors, pass --keep-going\n");
  CHECK_CONTAINS(run_program({"-", "--out", "empty.ebnf/x"}, "a = b;").err, "cannot create the folder 'empty.ebnf/x'");
}

TEST_CASE("keep-going draws what could be read, and still fails") {
  const Sandbox sandbox;
  CHECK(run_program({"-", "--keep-going"}, "a = 'x', b;\nb = (c;\nc = d;").status == 2);
  CHECK(listing("figs") == "a.svg c.svg");
}

TEST_CASE("keep-going is not suggested where it would draw nothing more") {
  const Sandbox sandbox;
  CHECK_FALSE(contains(run_program({"-"}, "b = (c;").err, "--keep-going"));
  CHECK_FALSE(contains(run_program({"-", "--keep-going"}, "a = 'x', b;\nb = (c;").err, "--keep-going"));
}

TEST_CASE("an output that is also an input is refused") {
  const Sandbox sandbox;
  save("a.svg", "a = b;");
  save("spec.md", "```ebnf\na = b;\n```\n");
  CHECK(run_program({"a.svg", "--out", "."}).err ==
        "ebnf2svg: error: './a.svg' is an input, and would be overwritten; choose another --out\n");
  CHECK(run_program({"manual", "spec.md", "--out", "./spec.md"}).status == 2);
  CHECK(listing(".") == "a.svg spec.md");
  CHECK(load("a.svg") == "a = b;");
}

TEST_CASE("a link in the folder is replaced, not followed") {
  const Sandbox sandbox;
  save("outside.txt", "precious");
  std::filesystem::create_directory("figs");
  std::filesystem::create_symlink("../outside.txt", "figs/a.svg");
  CHECK(run_program({"-"}, "a = b;").status == 0);
  CHECK(load("outside.txt") == "precious");
}

TEST_CASE("what does not fit or cannot be shown gets a warning") {
  const Sandbox sandbox;
  std::string deep = "z";
  for (int i = 0; i < 30; ++i) deep = fmt::format("{{x{}, {}, y}}", i, deep);
  CHECK_CONTAINS(run_program({"-", "--width", "5cm"}, "a = " + deep + ";").err,
                 "1:1: warning: 'a' nests too deeply for a width of 189px");
  CHECK_CONTAINS(run_program({"-", "--height", "20"}, "a = b | c;").err, "warning: 'a' does not fit a height of 20px");
  CHECK_CONTAINS(run_program({"-"}, "a = '\U000F1234';").err, "warning: no installed font has a glyph for U+F1234");
}

TEST_CASE("the style follows the grammar, and the title the style") {
  const auto svg = [](std::vector<std::string> options, const std::string& grammar) {
    options.insert(options.end(), {"-", "--out", "-"});
    return run_program(options, grammar).out;
  };
  CHECK_CONTAINS(svg({}, "a = b;"), "class=\"title\"");
  CHECK_FALSE(contains(svg({"--no-title"}, "a = b;"), "class=\"title\""));
  CHECK_CONTAINS(svg({}, "E(n) = b;"), "Liberation Mono");
  CHECK_FALSE(contains(svg({}, "E(n) = b;"), "class=\"title\""));
  CHECK_CONTAINS(svg({"--title"}, "E(n) = b;"), ">En</text>");
  CHECK_CONTAINS(svg({"--font-size", "9pt"}, "a = b;"), "font-size=\"12\"");
  CHECK_CONTAINS(svg({"--font", "names=DejaVu Serif"}, "a = b, 'c';"), "font-family=\"'DejaVu Serif'");
}

TEST_CASE("links lead to defined rules only, with their names encoded") {
  const std::string svg = run_program({"-", "-r", "a", "-o", "-", "--link", "s \".html?q={name}&x#{rule}"},
                                      "<a> ::= <b & c> <gone>\n<b & c> ::= x")
                              .out;
  CHECK(occurrences(svg, "<a ") == 1);
  CHECK_CONTAINS(svg, "<a href=\"s%20%22.html?q=b%20%26%20c&amp;x#b-_-c\">");
}

TEST_CASE("a style sheet that would load something is refused") {
  const Sandbox sandbox;
  for (const char* css : {"@import 'x.css';", "text { fill: URL( \"http://example.invalid/x\") }", "@\\69mport 'x';"}) {
    save("s.css", css);
    CHECK_CONTAINS(run_program({"-", "--css", "s.css"}, "a = b;").err, "s.css:1:");
  }
  save("s.css", "/* no url(x) */ .test > rect {\n fill: url(#g); content: '</style>' }");
  CHECK_CONTAINS(run_program({"-", "--css", "s.css", "-o", "-"}, "a = b;").out,
                 "<style>.test &gt; rect { fill: url(#g); content: '&lt;/style&gt;' }</style>");
}

TEST_CASE("verbose says what was decided and why") {
  CHECK_CONTAINS(run_program({"list", "-", "--verbose"}, "a = b, c;").err,
                 "note: read as iso, because commas separate items");
}

TEST_CASE("the output may be the file of one figure") {
  const Sandbox sandbox;
  save("g.ebnf", small_grammar);
  CHECK(run_program({"g.ebnf", "-r", "item", "--out", "a/fig.pdf"}).err == "drew 1 figure in a/fig.pdf\n");
  CHECK(load("a/fig.pdf").starts_with("%PDF"));
  CHECK(run_program({"g.ebnf", "-r", "item", "--out", "a/fig.pdf", "--verify"}).status == 0);
  CHECK(run_program({"g.ebnf", "-r", "list", "--out", "a/fig.pdf", "--verify"}).out == "stale: a/fig.pdf\n");
  CHECK(run_program({"g.ebnf", "--out", "b.pdf"}).err ==
        "ebnf2svg: error: --out b.pdf takes one figure, but this would make 3; choose with --rule, or write b.pdf/ for "
        "a folder\n");
  CHECK(run_program({"g.ebnf", "-r", "item", "--out", "b.pdf", "-f", "png"}).status == 2);
  CHECK(listing(".") == "a g.ebnf");
  run_program({"g.ebnf", "-r", "item", "--out", "b.pdf/"});
  run_program({"g.ebnf", "-r", "list", "--out", "b.pdf"});
  CHECK(listing("b.pdf") == "item.svg list.svg");
}

TEST_CASE("a style sheet that only a browser understands gets a warning for PDF and PNG") {
  const Sandbox sandbox;
  save("s.css", ".track { stroke: var(--ink, red) }");
  CHECK(run_program({"-", "--css", "s.css"}, "a = b;").err == "drew 1 figure in figs\n");
  const std::string warning =
      "s.css:1:18: warning: PDF and PNG are rendered by librsvg, which may ignore 'var()', so they can differ from the "
      "SVG\n";
  CHECK(run_program({"-", "--css", "s.css", "-f", "png"}, "a = b;").err.starts_with(warning));
  CHECK(run_program({"manual", "-", "--css", "s.css", "-o", "m.pdf"}, "a = b;").err.starts_with(warning));
}

TEST_CASE("a figure with links is no image to a screen reader") {
  CHECK_CONTAINS(run_program({"-", "-r", "a", "-o", "-", "--link", "#{rule}"}, "a = b; b = 'x';").out,
                 "role=\"group\"");
  CHECK_CONTAINS(run_program({"-", "-r", "b", "-o", "-", "--link", "#{rule}"}, "a = b; b = 'x';").out, "role=\"img\"");
}

TEST_CASE("a rule is chosen by its characters, however its accents are saved") {
  for (const char* pattern : {"caf?", "cafe\u0301"})
    CHECK(run_program({"list", "-", "-r", pattern}, "café = 'x'; b = 'y';").out == "café\tcafé\n");
}

}  // namespace ebnf2svg::testing
