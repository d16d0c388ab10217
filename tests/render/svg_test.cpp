#include "render/svg.h"

#include <regex>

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

}  // namespace ebnf2svg::testing
