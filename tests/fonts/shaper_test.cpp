#include "fonts/shaper.h"

#include <random>
#include <stdexcept>

#include "fonts/default_faces.h"
#include "fonts/installed/installed_fonts.h"
#include "tests/support/catch.h"

namespace ebnf2svg::testing {

TEST_CASE("text is measured, not counted") {
  InstalledFonts fonts;
  Shaper shaper(&fonts);
  const Face& sans = default_face(DefaultFace::Sans);
  CHECK(shaper.shape("WWWWWW", sans)->width > 4 * shaper.shape("iiiiii", sans)->width);
  CHECK(shaper.shape("AV", sans)->width < shaper.shape("A", sans)->width + shaper.shape("V", sans)->width);
}

TEST_CASE("plain labels are set from the built-in measures just as HarfBuzz sets them") {
  const Face& measured = default_face(GENERATE(DefaultFace::Serif, DefaultFace::SerifItalic, DefaultFace::Sans,
                                               DefaultFace::SansBold, DefaultFace::Mono, DefaultFace::MonoItalic));
  const Face opened(measured.bytes(), "");
  REQUIRE(measured.measured() != nullptr);
  CHECK(measured.family() == opened.family());
  CHECK(measured.bold() == opened.bold());
  CHECK(measured.italic() == opened.italic());

  std::mt19937 random(1);
  Shaper shaper;
  for (int round = 0; round < 500; ++round) {
    // Every other label is made of letters that are often kerned or joined.
    const std::string_view tight = "AVTYLPWfilrvy1., ";
    std::string label(random() % 12, ' ');
    for (char& c : label) c = round % 2 == 0 ? tight[random() % tight.size()] : static_cast<char>(' ' + random() % 95);
    CAPTURE(measured.family(), label);
    const Shaped ours = shaper.shape(label, measured);
    const Shaped theirs = shaper.shape(label, opened);
    REQUIRE(theirs->runs.size() == 1);
    REQUIRE(ours->width == Approx(theirs->width));
    REQUIRE(std::ranges::equal(ours->runs[0].glyphs, theirs->runs[0].glyphs, [](const Glyph& a, const Glyph& b) {
      return a.id == b.id && a.cluster == b.cluster && a.x == Approx(b.x) && a.y == b.y;
    }));
  }
}

TEST_CASE("other scripts fall back on installed fonts, and a missing glyph is noted") {
  InstalledFonts fonts;
  Shaper shaper(&fonts);
  const Face& sans = default_face(DefaultFace::Sans);
  const Shaped mixed = shaper.shape("a開始", sans);
  REQUIRE(mixed->runs.size() == 2);
  CHECK(mixed->runs[1].face != &sans);
  CHECK(mixed->missing.empty());
  CHECK(shaper.shape("a\U000F1234", sans)->missing == U"\U000F1234");
}

TEST_CASE("right-to-left text is set from the right") {
  InstalledFonts fonts;
  const Shaped text = Shaper(&fonts).shape("שלום ab", default_face(DefaultFace::Sans));
  CHECK(text->right_to_left);
  CHECK(text->text.substr(text->runs.front().begin) == "ab");
  CHECK(text->runs.back().glyphs.back().cluster == 0);
}

TEST_CASE("a label wraps at its joints, or else between characters") {
  InstalledFonts fonts;
  Shaper shaper(&fonts);
  const auto wrapped = [&](const std::string& text, double width) {
    std::vector<std::string> lines;
    for (const Shaped& line : shaper.wrap(text, default_face(DefaultFace::Mono), width)) lines.push_back(line->text);
    return joined(lines, "|");
  };
  CHECK(wrapped("one two_three-four", 4) == "one|two_|three-|four");
  CHECK(wrapped("abcdefgh", 2.6) == "abcd|efgh");
  CHECK(wrapped("short", 10) == "short");
}

TEST_CASE("a font is a family or a file, and anything else is refused") {
  InstalledFonts fonts;
  CHECK(fonts.open("DejaVu Sans", FontVariant::Bold).bold());
  CHECK_THROWS_AS(fonts.open("No Such Family", FontVariant::Regular), std::runtime_error);
  CHECK_THROWS_AS(fonts.open(EBNF2SVG_SOURCE_DIR "/CMakeLists.txt", FontVariant::Regular), std::runtime_error);
}

TEST_CASE("empty text has no width, even in a face that lacks some of ASCII") {
  InstalledFonts fonts;
  const std::string bytes = default_face(DefaultFace::Sans).subset({U'a'});
  const Face sparse(bytes, "");
  CHECK(Shaper(&fonts).shape("", sparse)->width == 0);
}

TEST_CASE("a subset keeps the mirror image of a bracket") {
  const std::string bytes = default_face(DefaultFace::Sans).subset({U'('});
  CHECK(Face(bytes, "").has_glyph(U')'));
}

}  // namespace ebnf2svg::testing
