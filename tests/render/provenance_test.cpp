#include "render/provenance.h"

#include "tests/support/catch.h"
#include "tests/support/figures.h"

namespace ebnf2svg::testing {

TEST_CASE("the mark is found in an SVG, a PDF and a PNG") {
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
