#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

std::string manual_of(const std::string& grammar, const std::string& file) {
  save("g.ebnf", grammar);
  const Outcome outcome = run_program({"manual", "g.ebnf", "--out", file});
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return load(file);
}

constexpr const char* awkward_grammar =
    "/* A <b>note</b> on 100% of_it\n   and more. */\n<a_b #1%> ::= \"</script>\" <c> \"|\" \"```\" <gone>\n<c> ::= "
    "\"{\\}\" | \"é開\"";

}  // namespace

TEST_CASE("an HTML manual has each rule's figure, prose, text and users") {
  const Sandbox sandbox;
  const std::string html = manual_of(awkward_grammar, "m.html");
  CHECK(listing(".") == "g.ebnf m.html");
  CHECK(occurrences(html, "<svg ") == 2);
  CHECK_CONTAINS(html, "<p>A &lt;b&gt;note&lt;/b&gt; on 100% of_it and more.</p>");
  CHECK_CONTAINS(html, "<a href=\"#c\">\n<g class=\"category\">");
  CHECK_CONTAINS(html, "Used by <a href=\"#a_b-_1_\">a_b #1%</a>");
  CHECK_CONTAINS(html, "<dt><code>&lt;/script&gt;</code></dt>");
  CHECK_FALSE(contains(html, "#gone"));
  CHECK(occurrences(html, "</script>") == 1);
}

TEST_CASE("a manual has Richards' tables, and the text of inlined rules") {
  const Sandbox sandbox;
  const std::string page = manual_of(load(project_file("gallery/bcpl.ebnf")), "m.md");
  CHECK_CONTAINS(page, "| `addop` | `+ - #+ #-` |");
  CHECK_CONTAINS(page, "| `DO` | `THEN` |");
  CHECK_CONTAINS(page, "<pre>Mlist");
  CHECK_CONTAINS(page.substr(page.find("<pre>Mlist")), "\nitem ");
}

// tests/system/test_consumers.py puts these two through cmark-gfm and TeX.
TEST_CASE("a Markdown or LaTeX manual has its figures beside it") {
  const Sandbox sandbox;
  CHECK_CONTAINS(manual_of(awkward_grammar, "docs/my syntax.md"), "(my-syntax-figures/c.svg)");
  CHECK(listing("docs/my-syntax-figures") == "a_b-_1_.svg c.svg");
  CHECK_CONTAINS(manual_of(awkward_grammar, "m.tex"),
                 "{m-figures/a_b-_1_.pdf}}{Syntax of a\\_b \\#1\\%}{rule:a_b-_1_}");
  CHECK(listing("m-figures") == "a_b-_1_.pdf c.pdf");
}

TEST_CASE("a book is sound, and has bookmarks, links, page numbers and an index") {
  const Sandbox sandbox;
  const std::string pdf = manual_of(awkward_grammar, "m.pdf");
  CHECK_CONTAINS(output_of("qpdf --check m.pdf"), "No syntax or stream encoding errors");
  CHECK_CONTAINS(output_of("pdfinfo m.pdf"), "(A4)");
  CHECK_CONTAINS(output_of("pdfinfo -dests m.pdf"), "\"c\"");
  CHECK(contains(pdf, "/Title (a_b #1%)"));
  CHECK(contains(pdf, "/Dest (c)"));
  CHECK_CONTAINS(output_of("pdftotext -layout -f 3 m.pdf -"), "</script> a_b #1% 2");
  run_program({"manual", "g.ebnf", "--out", "m.pdf", "--paper", "letter"});
  CHECK_CONTAINS(output_of("pdfinfo m.pdf"), "(letter)");
}

TEST_CASE("in a book, a tall figure continues on the next page with no box cut or lost") {
  const Sandbox sandbox;
  manual_of("r = " + numbered_tokens(std::string(30, 'W'), 70, " | ") + ";", "m.pdf");
  const std::string text = output_of("pdftotext m.pdf -");
  CHECK(occurrences(text, "r, continued") == 2);
  // Each token is in the figure, the rule's text and the index.
  for (int i = 10; i < 70; ++i) CHECK(occurrences(text, "W" + std::to_string(i)) == 3);
}

TEST_CASE("a manual's title can be chosen") {
  const Sandbox sandbox;
  save("g.ebnf", "s = 'x';");
  REQUIRE(run_program({"manual", "g.ebnf", "--heading", "A & B", "-o", "m.html"}).status == 0);
  CHECK_CONTAINS(load("m.html"), "<h1>A &amp; B</h1>");
}

TEST_CASE("a wide figure has a second layout, which fits a phone") {
  const std::string page = value_of(make_manual({{"g", "s = " + numbered_tokens("WORD", 7, ", ") + "; t = 'x';"}},
                                                {.file_name = "m.html"}, {}))
                               .files[0]
                               .bytes;
  CHECK(occurrences(page, "<svg ") == 3);
  const std::size_t width = page.find("width=\"", page.find("<figure class=\"narrow\">"));
  CHECK(std::stod(page.substr(width + 7)) <= 358);
}

}  // namespace ebnf2svg::testing
