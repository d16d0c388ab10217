#include <librsvg/rsvg.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "fonts/owned.h"
#include "tests/support/catch.h"
#include "tests/support/figures.h"
#include "tests/support/grammars.h"
#include "tests/support/sandbox.h"

namespace ebnf2svg::testing {
namespace {

using Picture = std::shared_ptr<cairo_surface_t>;

Picture decoded_png(std::string_view bytes) {
  const auto read = [](void* rest, unsigned char* data, unsigned length) {
    auto& unread = *static_cast<std::string_view*>(rest);
    unread.remove_prefix(unread.copy(reinterpret_cast<char*>(data), length));
    return CAIRO_STATUS_SUCCESS;
  };
  Picture picture = owned(cairo_image_surface_create_from_png_stream(read, &bytes), cairo_surface_destroy);
  REQUIRE(cairo_surface_status(picture.get()) == CAIRO_STATUS_SUCCESS);
  return picture;
}

int width_of(const Picture& picture) {
  return cairo_image_surface_get_width(picture.get());
}
int height_of(const Picture& picture) {
  return cairo_image_surface_get_height(picture.get());
}

std::uint32_t& pixel(const Picture& picture, int x, int y) {
  const std::ptrdiff_t stride = cairo_image_surface_get_stride(picture.get());
  return reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(picture.get()) + y * stride)[x];
}

Picture blank_like(const Picture& other) {
  return owned(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width_of(other), height_of(other)),
               cairo_surface_destroy);
}

Picture through_librsvg(const std::string& svg, const Picture& like) {
  Picture picture = blank_like(like);
  const std::shared_ptr<RsvgHandle> handle(
      rsvg_handle_new_from_data(reinterpret_cast<const guint8*>(svg.data()), svg.size(), nullptr), g_object_unref);
  REQUIRE(handle);
  const RsvgRectangle viewport{0, 0, static_cast<double>(width_of(like)), static_cast<double>(height_of(like))};
  REQUIRE(rsvg_handle_render_document(handle.get(), owned(cairo_create(picture.get()), cairo_destroy).get(), &viewport,
                                      nullptr));
  cairo_surface_flush(picture.get());
  return picture;
}

/// True if, in one channel, `other` has nothing like the shade of `one` at the same place or beside it.
bool is_unmatched(const Picture& one, const Picture& other, int x, int y, int shift) {
  // Edges differ by a fraction of a pixel, but a flat colour must be the same.
  constexpr int edge_tolerance = 64;
  constexpr int flat_tolerance = 2;
  const auto shade = [&](const Picture& picture, int near) {
    return static_cast<int>(pixel(picture, x + near % 3 - 1, y + near / 3 - 1) >> shift & 0xFF);
  };
  const int own = shade(one, 4);
  if (own == shade(other, 4)) return false;
  int darkest = 0xFF;
  int lightest = 0;
  bool flat = true;
  for (int near = 0; near < 9; ++near) {
    darkest = std::min(darkest, shade(other, near));
    lightest = std::max(lightest, shade(other, near));
    flat &= shade(one, near) == own;
  }
  const int tolerance = flat && darkest == lightest ? flat_tolerance : edge_tolerance;
  return own < darkest - tolerance || own > lightest + tolerance;
}

/// They are painted in `difference`.
int unmatched_pixels(const Picture& one, const Picture& other, const Picture& difference) {
  int count = 0;
  for (int y = 1; y + 1 < height_of(one); ++y) {
    for (int x = 1; x + 1 < width_of(one); ++x) {
      if (std::ranges::none_of(std::array{0, 8, 16, 24},
                               [&](int shift) { return is_unmatched(one, other, x, y, shift); }))
        continue;
      pixel(difference, x, y) = 0xFFFF0000;
      ++count;
    }
  }
  return count;
}

/// Not a sandbox, which is removed with all that it holds.
const std::filesystem::path starting_folder = std::filesystem::current_path();

/// On failure the three pictures are left in the folder where the tests started.
void check_same_picture(const Picture& expected, const Picture& actual) {
  REQUIRE(width_of(expected) == width_of(actual));
  REQUIRE(height_of(expected) == height_of(actual));
  const Picture difference = blank_like(actual);
  const int unmatched = unmatched_pixels(expected, actual, difference) + unmatched_pixels(actual, expected, difference);
  constexpr int most_unmatched = 12;
  if (unmatched > most_unmatched) {
    for (const auto& [picture, name] :
         {std::pair{expected, "expected.png"}, {actual, "actual.png"}, {difference, "difference.png"}}) {
      cairo_surface_write_to_png(picture.get(), (starting_folder / name).c_str());
    }
  }
  CHECK(unmatched <= most_unmatched);
}

}  // namespace

TEST_CASE("our PNG shows what librsvg makes of our SVG") {
  const StyleName style_name = GENERATE(StyleName::Wirth, StyleName::Richards);
  const RenderOptions options =
      GENERATE(RenderOptions{}, RenderOptions{.theme = Theme::Dark},
               RenderOptions{.theme = Theme::Colour, .transparent = true}, RenderOptions{.text = TextMode::Outline});
  const Figure figure =
      figure_of(R"(r = "BEGIN", [x, {",", x}], 3 * ("שלום" | "مرحبا"), a - "b", ("<" | "=" | ">" | "#");)",
                layout_for(style_name, 420));

  const Picture ours = decoded_png(rendered(figure, Format::Png, options));
  check_same_picture(through_librsvg(rendered(figure, Format::Svg, options), ours), ours);
}

TEST_CASE("a PNG has the size and resolution asked for") {
  const Figure figure = figure_of("r = a;");
  const std::string png = rendered(figure, Format::Png, {.dpi = 288});
  CHECK(width_of(decoded_png(png)) == 3 * figure.width);
  CHECK(contains(png, std::string("pHYs\0\0\x2C\x4B\0\0\x2C\x4B\1", 13)));
  CHECK(pixel(decoded_png(png), 0, 0) == 0xFFFFFFFF);
  CHECK(pixel(decoded_png(rendered(figure, Format::Png, {.transparent = true})), 0, 0) == 0);
}

TEST_CASE("a tall PNG has no seam between its bands") {
  const Figure figure = figure_of("r = " + numbered_tokens("k", 12, ", x | ") + ";", layout_for(StyleName::Wirth));
  const Picture picture = decoded_png(rendered(figure, Format::Png, {.dpi = 1152}));
  REQUIRE(width_of(picture) * height_of(picture) > 1 << 22);
  const auto rail =
      std::ranges::max(figure.main.tracks[0].segments, {}, [](const Segment& s) { return s.to.y - s.from.y; });
  int gaps = 0;
  for (int y = static_cast<int>(rail.from.y * 12); y < rail.to.y * 12; ++y)
    gaps += (pixel(picture, static_cast<int>(rail.from.x * 12), y) & 0xFF) > 0 ? 1 : 0;
  CHECK(gaps == 0);
}

TEST_CASE("a PNG past its limits is refused") {
  CHECK_THROWS_AS(rendered({.width = 16'384, .height = 10}, Format::Png), std::length_error);
  CHECK_THROWS_AS(rendered({.width = 8'001, .height = 8'001}, Format::Png), std::length_error);
}

TEST_CASE("a PDF is sound, repeatable, and has embedded fonts and selectable text") {
  const Sandbox sandbox;
  Figure figure = figure_of(R"(sym = "<" | "&lt;" | "</svg><script>" | "開始日時" | "שלום" | name;)");
  figure.rule = "a) \\(b";
  for (Box& box : figure.main.boxes) box.link = box.rule.empty() ? "" : "it's (a).html#x\\";
  const std::string pdf = rendered(figure, Format::Pdf);
  save("f.pdf", pdf);
  CHECK(pdf == rendered(figure, Format::Pdf));
  CHECK_FALSE(contains(pdf, "CreationDate"));
  CHECK_CONTAINS(output_of("qpdf --check f.pdf"), "No syntax or stream encoding errors");
  CHECK_CONTAINS(output_of("pdfinfo -enc UTF-8 f.pdf"), "a) \\(b");
  CHECK(contains(pdf, "/URI (it%27s%20%28a%29.html#x%5C)"));
  CHECK_FALSE(contains(output_of("pdffonts f.pdf"), " no "));
  for (const char* label : {"&lt;", "</svg><script>", "開始日時", "שלום", "name"})
    CHECK_CONTAINS(output_of("pdftotext -enc UTF-8 f.pdf -"), label);
}

TEST_CASE("the user's style sheet reaches an SVG, a PDF and a PNG") {
  const Sandbox sandbox;
  const Figure figure = figure_of("r = a;", layout_for(StyleName::Wirth));
  const RenderOptions options{.dpi = 96, .css = ".background { fill: #ff0000 }"};
  CHECK_CONTAINS(rendered(figure, Format::Svg, options), "<style>.background { fill: #ff0000 }</style>");
  CHECK(pixel(decoded_png(rendered(figure, Format::Png, options)), 1, 1) == 0xFFFF0000);
  save("f.pdf", rendered(figure, Format::Pdf, options));
  output_of("pdftoppm -png -singlefile f.pdf f");
  CHECK(pixel(decoded_png(load("f.png")), 1, 1) == 0xFFFF0000);
}

TEST_CASE("the comparison of pictures sees each channel") {
  const Figure figure = figure_of("r = a;");
  const Picture white = decoded_png(rendered(figure, Format::Png, {.css = ".background { fill: #fff }"}));
  for (const std::string fill : {"#f0ffff", "#fff0ff", "#fffff0", "none"}) {
    const Picture other = decoded_png(rendered(figure, Format::Png, {.css = ".background { fill: " + fill + " }"}));
    CHECK(unmatched_pixels(white, other, blank_like(white)) > 1000);
  }
}

TEST_CASE("a PDF past its limit is refused") {
  CHECK(rendered({.width = 10, .height = 8'000'000}, Format::Pdf).starts_with("%PDF"));
  CHECK_THROWS_AS(rendered({.width = 10, .height = 8'000'001}, Format::Pdf), std::length_error);
}

TEST_CASE("a font's ligatures are used in no format") {
  const Sandbox sandbox;
  save("g.ebnf", R"(r = "!=" | "->" | "<=" | "я->";)");
  save("s.css", "text { fill: black }");
  run_program({"g.ebnf", "--font", "Fira Code", "-f", "svg,png", "-o", "plain"});
  const Picture plain = decoded_png(load("plain/r.png"));
  CHECK(occurrences(load("plain/r.svg"), "font-variant-ligatures:none") == occurrences(load("plain/r.svg"), "<text"));
  check_same_picture(plain, through_librsvg(load("plain/r.svg"), plain));
  for (const char* mode : {"live", "embed", "outline"}) {
    run_program({"g.ebnf", "--font", "Fira Code", "-f", "png", "--css", "s.css", "--text", mode, "-o", "styled"});
    check_same_picture(plain, decoded_png(load("styled/r.png")));
  }
}

TEST_CASE("the ligatures of a font that only the style sheet names are not used") {
  const Sandbox sandbox;
  save("s.css", "text { font-family: 'Fira Code' }");
  run_program({"-", "--font", "Fira Code", "-f", "png", "-o", "plain"}, R"(r = "!=" | "->";)");
  run_program({"-", "--font", "DejaVu Sans Mono", "--css", "s.css", "-f", "png", "-o", "styled"},
              R"(r = "!=" | "->";)");
  check_same_picture(decoded_png(load("plain/r.png")), decoded_png(load("styled/r.png")));
}

}  // namespace ebnf2svg::testing
