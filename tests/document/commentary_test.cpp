#include "tests/support/catch.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

/// The body of the HTML manual, without its figures.
std::string words_of_manual(const std::string& file, const std::string& text, const Options& options = {},
                            const std::string& out = "m.html") {
  std::string page = value_of(make_manual({{file, text}}, {.file_name = out}, options)).files.back().bytes;
  for (std::size_t at = 0; (at = page.find("<svg ", at)) != std::string::npos;)
    page.replace(at, page.find("</svg>", at) - at, "FIGURE");
  return out == "m.html" ? page.substr(page.find("<nav "), page.find("</main>") - page.find("<nav ")) : page;
}

void check_in_order(const std::string& text, std::initializer_list<std::string_view> parts) {
  INFO(text);
  for (std::size_t at = 0; const std::string_view part : parts) {
    INFO(part);
    at = text.find(part, at);
    REQUIRE(at != std::string::npos);
  }
}

constexpr const char* commented_grammar = R"((* A tiny language.
   Version 2 *)

(* ===== Statements ===== *)
(* Does *one* thing. *)
statement = "GO", place   (* at once *)
          | "STOP"
          ;               (* for good *)
(* Note: rarely used *)

(* Places *)

(* All are near. *)

place = "HERE"; other = place;

(* That is all. *)
)";

}  // namespace

TEST_CASE("a manual keeps the header, banners, and every comment in its place") {
  check_in_order(
      words_of_manual("g.ebnf", commented_grammar),
      {R"(<li class="part"><a href="#statements">Statements)", R"(<li><a href="#statement">)",
       R"(<li class="part"><a href="#places">)", "<h1>Syntax of g</h1>", "<p>A tiny language.<br>Version 2</p>",
       R"(<h2 id="statements">Statements</h2>)", R"(<h3><a href="#statement">)", "<p>Does <em>one</em> thing.</p>",
       "FIGURE", "<pre>statement = &quot;GO&quot;, <a href=\"#place\">place</a>   (* at once *)\n          | ",
       "&quot;STOP&quot;\n          ;               (* for good *)\n(* Note: rarely used *)</pre>",
       R"(<h2 id="places">)", "<p>All are near.</p>", "<pre>place = &quot;HERE&quot;;</pre>",
       R"(<pre>other = <a href="#place">place</a>;</pre>)", "<p>That is all.</p>"});
}

TEST_CASE("a section without a chosen rule is left out, and a changed rule is reprinted with its comments") {
  const std::string chosen = words_of_manual("g.ebnf", commented_grammar, {.rules = {"statement"}});
  CHECK_CONTAINS(chosen, "A tiny language");
  CHECK_FALSE(contains(chosen, "All are near"));
  CHECK_FALSE(contains(chosen, "#place"));
  check_in_order(words_of_manual("g.ebnf", commented_grammar, {.new_names = {{"place", "spot"}}}),
                 {"<p>at once</p>", "<p>for good</p>", R"(<a href="#spot">spot</a> | )"});
}

TEST_CASE("further definitions are shown with the first, and a generator's actions not at all") {
  check_in_order(words_of_manual("g.abnf", "a = b ; one\n      ; two\nb = \"x\"\na =/ \"y\" ; three\n"),
                 {"</a> ; one\n      ; two\na =/ &quot;y&quot; ; three</pre>", "<pre>b = &quot;x&quot;</pre>"});
  const std::string yacc = words_of_manual("g.y", "%%\ns : t 'x' { launch(); } /* why */ ;\nt : '{'  /* kept */ ;");
  check_in_order(yacc, {"<p>why</p>", R"(<a href="#t">t</a>)", "<pre>t : '{'  /* kept */ ;</pre>"});
  CHECK_FALSE(contains(yacc, "launch"));
}

TEST_CASE("Markdown in a comment is rendered, but raw HTML and unsafe links stay text") {
  const std::string page =
      words_of_manual("g.ebnf",
                      "// See [this](https://example.invalid/?a&b), `x < y` and <img src=x>.\n//\n// * "
                      "[one](javascript:run())\n// * [two](java&#115;cript:run()) &eacute; ![three](p.png)\ns ::= 'x'");
  check_in_order(
      page, {R"(<a href="https://example.invalid/?a&amp;b">this</a>, <code>x &lt; y</code> and &lt;img src=x&gt;.)",
             "<li>one (javascript:run())</li>", "<li>two (java", R"(é <a href="p.png">three</a>)"});
  CHECK(occurrences(page.substr(page.find("<main>")), "href=\"j") == 0);
}

TEST_CASE("a specification keeps its prose, with the figures after their blocks") {
  const std::string spec =
      "---\nlayout: page\n---\n# The Language\n\nSee [below](#more-rules).\n\n```ebnf\ns = t, 'x';\n```\n\n<!-- hidden "
      "-->\n## More rules\n\n- Such as\n\n  ```ebnf\n  t = 'y'; (* why *)\n  ```\n\n```c\nint t = 1;\n```\n";
  const std::string html = words_of_manual("spec.md", spec);
  check_in_order(html, {"<h1>The Language</h1>", R"(<a href="#more-rules">below</a>)",
                        R"(<pre>s = <a href="#t">t</a>, 'x';</pre>)", "FIGURE", R"(<h2 id="more-rules">)",
                        "<li><p>Such as</p>", "(* why *)</pre>", "FIGURE", "<pre>int t = 1;</pre>"});
  CHECK(occurrences(html, "<pre>") == 3);
  CHECK_FALSE((contains(html, "layout") || contains(html, "hidden -")));
  check_in_order(words_of_manual("spec.md", spec, {}, "m.md"),
                 {"# The Language\n", "[below](#more-rules)", "(m-figures/s.svg)", "## More rules\n",
                  "-   Such as\n\n    ```text\n    t = 'y';", "(m-figures/t.svg)"});
}

TEST_CASE("prose that nests without end keeps its words") {
  CHECK_CONTAINS(words_of_manual("spec.md", std::string(5000, '>') + " deep\n\n```ebnf\ns = 'x';\n```\n"), "deep");
}

TEST_CASE("emphasis that runs out of a link does not upset the prose") {
  CHECK_CONTAINS(
      words_of_manual("spec.md",
                      "> 1. [a](/*#b) and `c `>  ```d\n>    (* why *)\n>    ```\n\nLast.\n\n```ebnf\ns = 'x';\n```\n"),
      "<p>Last.</p>");
}

TEST_CASE("a heading in a comment starts no section, even inside a quotation") {
  const Sandbox sandbox;
  save("g.ebnf", "(* Some words.\n\n> # Note\n> careful\n\nMore. *)\na = 'x', b;\nb = 'y';\n");
  REQUIRE(run_program({"manual", "g.ebnf", "-o", "m.html"}).status == 0);
  CHECK_CONTAINS(load("m.html"), "<strong>Note</strong>");
}

TEST_CASE("a manual keeps the comments of folded and inlined rules, and indexes the members of classes") {
  const Sandbox sandbox;
  save("g.ebnf",
       "(*@tokens op *)\n(* Sums. *)\ne = t {op t} .\n(* Products. *)\nt = f {'*' f} .\n"
       "(* Atoms. *)\nf = 'n' .\nop = 'plus' | 'minus' .");
  REQUIRE(run_program({"manual", "g.ebnf", "--compact", "--inline", "f", "-o", "m.md", "-f", "pdf"}).status == 0);
  for (const char* part : {"Sums.\n\nProducts.\n\nAtoms.", "- `minus`", "E.svg"}) CHECK_CONTAINS(load("m.md"), part);
}

}  // namespace ebnf2svg::testing
