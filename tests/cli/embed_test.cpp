#include <fmt/format.h>

#include <random>
#include <utility>

#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

constexpr const char* list_grammar = "list = item, {',', item};\nitem = 'x' | '(', list, ')';\n";

/// Also checks that a second run changes nothing.
std::string embedded(const std::string& page, std::vector<std::string> options = {"--grammar", "g.ebnf"}) {
  save("g.ebnf", list_grammar);
  save("p.md", page);
  options.insert(options.begin(), {"embed", "p.md"});
  const Outcome first = run_program(options);
  INFO(page << first.err);
  REQUIRE(first.status == 0);
  options.emplace_back("--verify");
  CHECK(run_program(options).status == 0);
  return load("p.md");
}

std::string image_of(const std::string& rule) {
  return fmt::format("<a id=\"rule-{0}\"></a>![Syntax diagram of {0}](figs/{0}.svg)", rule);
}

}  // namespace

TEST_CASE("embed fills each marker, and closes it") {
  const Sandbox sandbox;
  CHECK(embedded("Text\n<!-- ebnf2svg: list, item -->\nMore") == "Text\n<!-- ebnf2svg: list, item -->\n\n" +
                                                                     image_of("list") + "\n\n" + image_of("item") +
                                                                     "\n\n<!-- /ebnf2svg -->\nMore");
  CHECK(listing("figs") == "item.svg list.svg");
  CHECK(embedded("<!--ebnf2svg:li*-->\nstale\n<!--/ebnf2svg-->  \n") ==
        "<!--ebnf2svg:li*-->\n\n" + image_of("list") + "\n\n<!--/ebnf2svg-->  \n");
}

TEST_CASE("embed keeps a figure inside its list or quotation, and leaves examples alone") {
  const Sandbox sandbox;
  CHECK(embedded("> 1. <!-- ebnf2svg: item -->") ==
        "> 1. <!-- ebnf2svg: item -->\n>\n>    " + image_of("item") + "\n>\n>    <!-- /ebnf2svg -->");
  const std::string examples =
      "Write `<!-- ebnf2svg: a -->`:\n\n    <!-- ebnf2svg: b -->\n\n~~~\n<!-- ebnf2svg: c -->\n~~~\n";
  CHECK(embedded(examples) == examples);
  CHECK_CONTAINS(embedded("!!! note\n\n    <!-- ebnf2svg: item -->\n"), "\n    " + image_of("item"));
}

TEST_CASE("embed changes no byte outside its markers") {
  const Sandbox sandbox;
  const std::vector<std::string> pieces{"text \t", "", "caf\xE9", "# h", "- item", "<!-- note -->", "\xF0\x9F\x9A\x82"};
  std::mt19937 random(1);
  for (int round = 0; round < 40; ++round) {
    const std::string end = round % 2 == 0 ? "\r\n" : "\n";
    std::string before = round % 3 == 0 ? "\xEF\xBB\xBF" : "";
    std::string after = "<!-- /ebnf2svg -->";
    for (auto lines = random() % 5; lines > 0; --lines) {
      before += pieces[random() % pieces.size()] + (lines % 2 == 0 ? "\n" : end);
      after += end + pieces[random() % pieces.size()];
    }
    before += "<!-- ebnf2svg: item -->" + end;
    REQUIRE(embedded(fmt::format("{}old{}{}", before, end, after)) ==
            fmt::format("{0}{1}{2}{1}{1}{3}", before, end, image_of("item"), after));
  }
}

TEST_CASE("a page's own blocks each get a pair of markers") {
  const Sandbox sandbox;
  const std::string page =
      embedded("```ebnf\na = b;\nb = 'x';\n\n```\n- List\n\n  ```ebnf\n  c = a, 'y';\n  ```", {"--format", "txt"});
  CHECK_CONTAINS(page, "\n\n```\n<!-- ebnf2svg: a, b -->\n\n<a id=\"rule-a\"></a>\n\n```text\na\n");
  CHECK_CONTAINS(page, "  ```\n  <!-- ebnf2svg: c -->\n");
  CHECK(page.ends_with("\n  <!-- /ebnf2svg -->"));
  CHECK(listing(".") == "g.ebnf p.md");
  CHECK_CONTAINS(embedded("<pre>\na = b | 'x' ;\n\nb = 'y' a ;\n</pre>\nText\n", {}),
                 "</pre>\n<!-- ebnf2svg: a, b -->\n");
}

TEST_CASE("with the theme inherit, the SVG stands in the page, and links to the others there") {
  const Sandbox sandbox;
  const std::string page =
      embedded("<!-- ebnf2svg: list -->\n<!-- ebnf2svg: item -->\n", {"--grammar", "g.ebnf", "--theme", "inherit"});
  CHECK_CONTAINS(page, "<div class=\"ebnf2svg-figure\" id=\"rule-item\" style=\"margin:1em 0\">\n<svg ");
  CHECK_CONTAINS(page, "<a href=\"#rule-item\"");
  CHECK_CONTAINS(page, "stroke=\"currentColor\"");
  CHECK_FALSE(contains(page, "background"));
}

TEST_CASE("a rule that a marker names is not condensed away") {
  const Sandbox sandbox;
  save("c.ebnf", "s = 'GO', where, when; where = 'TO', place; when = 'AT', time;");
  embedded("<!-- ebnf2svg: s, where -->\n", {"--grammar", "c.ebnf", "--condense"});
  CHECK_CONTAINS(load("figs/s.svg"), ">where<");
  CHECK_CONTAINS(load("figs/s.svg"), ">AT<");
}

TEST_CASE("pages in several folders share the figures, and --verify and --prune see changes") {
  const Sandbox sandbox;
  save("g.ebnf", list_grammar);
  save("docs/a b/p.md", "<!-- ebnf2svg: * -->\n");
  save("docs/index.md", "No figures.\n");
  save("c.toml", "grammar = 'g.ebnf'\n");
  std::vector<std::string> command{"embed", "docs/a b/p.md", "docs/index.md", "--config", "c.toml", "--prune"};
  REQUIRE(run_program(command).status == 0);
  CHECK_CONTAINS(load("docs/a b/p.md"), "(../figs/item.svg)");
  save("g.ebnf", "list = 'y';");
  command.emplace_back("--verify");
  const Outcome stale = run_program(command);
  CHECK(stale.status == 1);
  CHECK(stale.out == "stale: docs/figs/list.svg\nstale: docs/a b/p.md\norphaned: docs/figs/item.svg\n");
  command.pop_back();
  REQUIRE(run_program(command).status == 0);
  CHECK(listing("docs/figs") == "list.svg");
}

TEST_CASE("after an error, which is at its marker, embed writes nothing") {
  const Sandbox sandbox;
  save("g.ebnf", list_grammar);
  save("good.md", "<!-- ebnf2svg: list -->\n");
  for (const auto& [page, message] : std::vector<std::pair<std::string, std::string>>{
           {"\n<!-- ebnf2svg: lisst -->", "p.md:2:16: error: no rule is named 'lisst'; did you mean 'list'?"},
           {"<!-- ebnf2svg: -->", "p.md:1:1: error: expected the name of a rule"},
           {"<!-- ebnf2svg: list,\nitem -->", "p.md:1:1: error: expected '-->'"},
           {"See <!-- ebnf2svg: list -->", "p.md:1:5: error: expected this marker on a line of its own"},
           {"<!-- ebnf2svg list -->", "p.md:1:1: error: this is no marker"},
           {"<!-- ebnf2svg: list -->\n# Mine\n<!-- /ebnf2svg -->",
            "p.md:3:1: error: this would close the marker on line 1"},
           {"<!-- /ebnf2svg -->", "p.md:1:1: error: this marker closes nothing"},
           {std::string("\xFF\xFE#\0", 4), "p.md:1:1: error: this page is UTF-16"}}) {
    save("p.md", page);
    const Outcome outcome = run_program({"embed", "good.md", "p.md", "--grammar", "g.ebnf"});
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.err, message);
    CHECK(load("good.md") == "<!-- ebnf2svg: list -->\n");
    CHECK(listing(".") == "g.ebnf good.md p.md");
  }
  save("p.md", "```ebnf\na = 'x';\n");
  CHECK_CONTAINS(run_program({"embed", "p.md"}).err, "p.md:2:1: error: this block is not closed");
  save("p.md", "<!-- open\n\n```ebnf\na = 'x';\n```\n");
  CHECK_CONTAINS(run_program({"embed", "p.md"}).err, "p.md:4:1: error: figures here would change how the page is read");
  CHECK_CONTAINS(run_program({"embed", "g.ebnf"}).err, "write --grammar g.ebnf");
}

TEST_CASE("embed --keep-going passes over an unreadable rule, but not over a marker that names it") {
  const Sandbox sandbox;
  save("p.md", "```ebnf\na = 'x';\nb = ('y';\nc = a;\n```\n");
  CHECK(run_program({"embed", "p.md", "--keep-going"}).status == 2);
  const std::string page = with_all_replaced(load("p.md"), "ebnf2svg: a, c", "ebnf2svg: b");
  CHECK_CONTAINS(page, image_of("c"));
  save("p.md", page);
  CHECK_CONTAINS(run_program({"embed", "p.md", "--keep-going"}).err, "no rule is named 'b'");
  CHECK(load("p.md") == page);
}

TEST_CASE("a manual leaves out what embed has written") {
  const Sandbox sandbox;
  embedded("```ebnf\na = 'x';\n```\nThe end.\n", {});
  REQUIRE(run_program({"manual", "p.md", "-o", "m.html"}).status == 0);
  CHECK_CONTAINS(load("m.html"), "The end.");
  CHECK_FALSE(contains(load("m.html"), "figs/"));
}

TEST_CASE("a block that defines a name again is drawn as it stands, and links lead to the named figure") {
  using enum Place::Kind;
  const Placements placed = value_of(place_figures({{Block, "a.rst", 5, "item = 'OLD';"},
                                                    {Block, "a.rst", 9, "item = 'NEW', list;"},
                                                    {Rules, "b.rst", 1, "list, item"},
                                                    {Link, "a.rst", 2, "item"}},
                                                   {{"g", list_grammar}}, {}));
  std::string items;
  for (const PlacedItem& item : placed.items) items += fmt::format("{}>{}#{} ", item.place, item.target, item.anchor);
  CHECK(items == "0>0#rule-item--2 1>1#rule-item--3 2>2#rule-list 2>2#rule-item 3>2#rule-item ");
  const std::string& second = placed.figures.files.back().bytes;
  CHECK_CONTAINS(second, "href=\"ebnf2svg:2#rule-list\"");
  CHECK_FALSE(contains(second, "OLD"));
}

TEST_CASE("no kind of heading, and no block of the author's, is lost between markers") {
  const Sandbox sandbox;
  const std::string lost = GENERATE("Title\n=====", "> # Title", "<h2>Title</h2>", "```ebnf\nb = 'y';\n```");
  const std::string page = "<!-- ebnf2svg: a -->\n\n" + lost + "\n\n<!-- /ebnf2svg -->\n";
  save("g.ebnf", "a = 'x';");
  save("p.md", page);
  CHECK_CONTAINS(run_program({"embed", "p.md", "--grammar", "g.ebnf"}).err, "between them would be lost");
  CHECK(load("p.md") == page);
}

TEST_CASE("a figure that is past a limit does not take the earlier one out of its page") {
  const Sandbox sandbox;
  save("g.ebnf", "a = 'x';");
  save("p.md", "<!-- ebnf2svg: a -->\n");
  const std::vector<std::string> command{"embed", "p.md", "--grammar", "g.ebnf", "-f", "txt", "--keep-going"};
  REQUIRE(run_program(command).status == 0);
  const std::string filled = load("p.md");
  save("g.ebnf", "a = " + numbered_tokens("k", 20'001, ", ") + ";");
  CHECK(run_program(command).status == 2);
  CHECK(load("p.md") == filled);
}

TEST_CASE("embed says so if no page has a marker") {
  const Sandbox sandbox;
  save("g.ebnf", "a = 'x';");
  save("p.md", "Words.\n");
  CHECK_CONTAINS(run_program({"embed", "p.md", "--grammar", "g.ebnf"}).err, "warning: no page has a marker");
}

TEST_CASE("embed makes no folder called -") {
  const Sandbox sandbox;
  save("p.md", "```ebnf\na = 'x';\n```\n");
  CHECK(run_program({"embed", "p.md", "--out", "-"}).status == 2);
  CHECK(listing(".") == "p.md");
}

}  // namespace ebnf2svg::testing
