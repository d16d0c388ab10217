#include "render/svg.h"

#include <regex>

#include "render/provenance.h"
#include "tests/support/catch.h"
#include "tests/support/figures.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {

TEST_CASE("an SVG keeps the contract") {
  Figure figure = figure_of(R"(E(n) = ?n<1? ("a" | "b") 3 * x [ y - "z" ] .)", layout_for(StyleName::Richards));
  figure.description = "the rule";
  const std::string svg = to_svg(figure, {});
  CHECK(svg.starts_with(R"(<svg xmlns="http://www.w3.org/2000/svg" class="ebnf2svg" data-rule="E" width=)"));
  for (const char* part : {"viewBox=\"0 0 ", "role=\"img\"", "\n<title>E</title>\n<desc>the rule</desc>\n",
                           R"(<path class="track" d="M)", "<g class=\"test\">\n<rect", "<g class=\"category\">\n<rect",
                           "<text class=\"guard\"", "<path class=\"arrow\"", "<g class=\"note\">"}) {
    CHECK_CONTAINS(svg, part);
  }
  CHECK_FALSE(std::regex_search(svg, std::regex(R"(\.\d\d\d| id=|<script|<style|transform=)")));
  CHECK_FALSE(std::regex_search(svg, std::regex(R"(class="track" d="[^"]*[^MHVA\d. "][^"]*" fill)")));
}

TEST_CASE("an SVG needs no style sheet, and brings its own paper") {
  const std::string svg = to_svg(figure_of("r = a, {'b'} - c;"), {});
  for (const std::string_view line : split(svg, '\n')) {
    if (line.starts_with("<path") || line.starts_with("<rect") || line.starts_with("<text"))
      CHECK_CONTAINS(line, " fill=\"");
    if (contains(line, "class=\"track\"")) CHECK_CONTAINS(line, "fill=\"none\" stroke=\"#000000\"");
  }
  CHECK_CONTAINS(svg, "<rect class=\"background\"");
  CHECK_FALSE(contains(to_svg(figure_of("r = a;"), {.transparent = true}), "background"));
}

TEST_CASE("markup in a label stays text") {
  const std::string svg =
      to_svg(figure_of("sym = '<' | '&' | ']]>' | '&lt;' | '--' | '\"' | '</svg><script>' | 'a\tb\x01';"), {});
  for (const char* label : {">&lt;<", ">&amp;<", ">]]&gt;<", ">&amp;lt;<", ">--<", ">&quot;<",
                            ">&lt;/svg&gt;&lt;script&gt;<", ">a‹TAB›b‹U+0001›<"}) {
    CHECK_CONTAINS(svg, label);
  }
  CHECK(occurrences(svg, "</svg>") == 1);
}

TEST_CASE("a wrapped label keeps its spaces, in tspans") {
  const std::string svg =
      to_svg(figure_of("r = ? first words and second words ?;", layout_for(StyleName::Wirth, 150)), {});
  CHECK(occurrences(svg, "<tspan") == 2);
  CHECK_CONTAINS(std::regex_replace(svg, std::regex("</?tspan[^>]*>"), ""), ">first words and second words<");
}

TEST_CASE("the three ways to carry text") {
  const Figure figure = figure_of("r = 'IF', name;");
  const std::string embedded = to_svg(figure, {.text = TextMode::Embed});
  CHECK(occurrences(embedded, "src:url(data:font/ttf;base64,AAEAAA") == 2);
  CHECK(embedded.size() < 20'000);
  const std::string outlined = to_svg(figure, {.text = TextMode::Outline});
  CHECK(occurrences(outlined, "<path class=\"glyphs\"") == 3);
  CHECK_CONTAINS(outlined, "fill=\"none\">name</text>");
}

TEST_CASE("themes colour the figure, and auto follows the reader") {
  const Figure figure = figure_of("r = a;");
  CHECK_CONTAINS(to_svg(figure, {.theme = Theme::Dark}), "fill=\"#16191e\"");
  CHECK_CONTAINS(to_svg(figure, {.theme = Theme::Auto}), "@media (prefers-color-scheme:dark)");
  CHECK_FALSE(contains(to_svg(figure, {.theme = Theme::Colour}), "@media"));
}

TEST_CASE("the mark is found in every format") {
  const Provenance provenance = provenance_of("my (spec).ebnf", "a/b \"é\"", "a_b");
  const Format format = GENERATE(Format::Svg, Format::Pdf, Format::Png);

  CHECK(find_provenance(rendered(figure_of("r = a;"), format, {}, to_text(provenance))) == provenance);
  CHECK_FALSE(find_provenance(rendered(figure_of("r = 'ebnf2svg/1/a/b/c/';"), format)));
}

TEST_CASE("a mark of format 1, as users have stored it, is still known") {
  const std::string stored =
      "<svg xmlns=\"http://www.w3.org/2000/svg\" data-mark=\"ebnf2svg/1/spec.ebnf/a%20b/a-b/\">\n</svg>";
  CHECK(find_provenance(stored) == provenance_of("spec.ebnf", "a b", "a-b"));
  CHECK_FALSE(find_provenance("<svg id=\"the user's poster\">\n" + stored + "</svg>"));
}

}  // namespace ebnf2svg::testing
