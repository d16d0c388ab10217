#include "render/cairo/cairo_renderer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "fonts/owned.h"
#include "render/cairo/cairo_functions.h"
#include "render/cairo/pdf_document.h"
#include "render/cairo/png_file.h"
#include "render/cairo/styled_svg.h"
#include "render/svg.h"

namespace ebnf2svg {
namespace {

constexpr double px_per_inch = 96;
constexpr double longest_png_side = 32'767;
constexpr double most_png_pixels = 256e6;
/// A large image is painted in bands, so that only its compact rows are ever held whole.
constexpr int pixels_per_band = 1 << 22;
/// Below this many pixels to the em, snapping glyphs to whole pixels shows as uneven spacing.
constexpr double least_size_for_cached_glyphs = 22;

/// Cairo's coordinates overflow at 2^23, whether they count px or pt, and then it takes all memory.
void check_fits_pdf(const Figure& figure) {
  constexpr double longest_side = 8'000'000;
  if (std::max(figure.width, figure.height) <= longest_side) return;
  throw std::length_error(
      fmt::format("its PDF would be {:.0f} by {:.0f} px, past the limit of 8,000,000 px a side; lower --font-size",
                  figure.width, figure.height));
}

GlyphPainting glyph_painting(const Figure& figure, double scale) {
  double size = 0;
  for_each_text(figure, [&](const Text& text) { size = std::max(size, text.size); });
  return size * scale >= least_size_for_cached_glyphs ? GlyphPainting::FromCache : GlyphPainting::AsOutlines;
}

PixelFormat pixel_format(const Figure& figure, const RenderOptions& options) {
  if (options.transparent || !options.css.empty()) return PixelFormat::ColourAndAlpha;
  return is_grey(figure, palette_of(options.theme)) ? PixelFormat::Grey : PixelFormat::Colour;
}

class CairoRenderer final : public Renderer {
 public:
  std::string to_pdf(const Figure& figure, const RenderOptions& options, std::string_view provenance) override;
  std::string to_png(const Figure& figure, const RenderOptions& options, std::string_view provenance) override;
  std::string to_pdf(const Book& book, const RenderOptions& options) override;

 private:
  CairoFonts fonts_;
  PngWriter png_;
};

std::string CairoRenderer::to_pdf(const Book& book, const RenderOptions& options) {
  const Palette& palette = palette_of(options.theme);
  for (const Page& page : book.pages) {
    for (const Band& band : page.bands) check_fits_pdf(*band.figure);
  }
  PdfDocument pdf(book.pages.at(0).width, book.pages.at(0).height, options, fonts_);
  pdf.describe(book.title, book.provenance);
  for (const Page& page : book.pages) {
    pdf.set_page_size(page.width, page.height);
    pdf.begin_page();
    for (const auto& [at, name] : page.destinations) pdf.add_destination(name, at);
    for (const Band& band : page.bands) pdf.draw(*band.figure, band.at, band.top, band.bottom, true);
    for (const Text& text : page.texts) pdf.write(text, text_colour(text, palette));
    for (const Text& text : page.link_texts)
      pdf.write(text, options.theme == Theme::Print ? palette.ink : palette.link);
    for (const auto& [area, name] : page.links) pdf.link_to_destination(area, name);
    pdf.end_page();
  }
  for (const auto& [title, destination] : book.bookmarks) pdf.add_bookmark(title, destination);
  return pdf.finish();
}

std::string CairoRenderer::to_pdf(const Figure& figure, const RenderOptions& options, std::string_view provenance) {
  check_fits_pdf(figure);
  PdfDocument pdf(figure.width, figure.height, options, fonts_);
  pdf.describe(figure.rule, provenance);
  if (options.css.empty()) pdf.begin_page();
  pdf.draw(figure, {}, 0, figure.height, false);
  pdf.end_page();
  return pdf.finish();
}

std::string CairoRenderer::to_png(const Figure& figure, const RenderOptions& options, std::string_view provenance) {
  const double scale = options.dpi / px_per_inch;
  const double across = std::ceil(figure.width * scale - 1e-6);
  const double down = std::ceil(figure.height * scale - 1e-6);
  if (std::max(across, down) > longest_png_side || across * down > most_png_pixels) {
    throw std::length_error(fmt::format(
        "its PNG would be {:.0f} by {:.0f} px, past the limit of 32,767 px a side and 256 megapixels; lower --dpi",
        across, down));
  }
  const auto width = static_cast<int>(across);
  const auto height = static_cast<int>(down);
  const std::optional<StyledSvg> styled =
      options.css.empty() ? std::nullopt : std::optional(StyledSvg(to_svg(figure, options)));
  PngRows rows(width, height, pixel_format(figure, options));
  for (int top = 0, band = 0; top < height; top += band) {
    band = std::min(height - top, pixels_per_band / width);
    const auto surface = owned(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, band), cairo_surface_destroy);
    const auto cairo = owned(cairo_create(surface.get()), cairo_destroy);
    check_cairo(cairo_status(cairo.get()));
    cairo_translate(cairo.get(), 0, -top);
    cairo_scale(cairo.get(), scale, scale);
    if (styled) {
      styled->paint(cairo.get(), figure);
    } else {
      Painter painter(cairo.get(), fonts_, palette_of(options.theme), glyph_painting(figure, scale));
      if (!options.transparent) painter.paint_paper();
      painter.paint(figure, top / scale, (top + band) / scale);
    }
    check_cairo(cairo_status(cairo.get()));
    cairo_surface_flush(surface.get());
    const unsigned char* row = cairo_image_surface_get_data(surface.get());
    for (int y = 0; y < band; ++y, row += cairo_image_surface_get_stride(surface.get())) {
      rows.add_row({reinterpret_cast<const std::uint32_t*>(row), static_cast<std::size_t>(width)});
    }
  }
  return png_.write(rows, options.dpi, provenance);
}

}  // namespace

std::unique_ptr<Renderer> make_cairo_renderer() {
  return std::make_unique<CairoRenderer>();
}

}  // namespace ebnf2svg
