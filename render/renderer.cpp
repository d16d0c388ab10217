#include "render/renderer.h"

#include <fmt/core.h>

#include <cmath>
#include <optional>
#include <stdexcept>

#include "fonts/owned.h"
#include "render/pdf_document.h"
#include "render/png_file.h"
#include "render/styled_svg.h"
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

GlyphPainting glyph_painting(const Figure& figure, double scale) {
  double size = 0;
  for_each_text(figure, [&](const Text& text) { size = std::max(size, text.size); });
  return size * scale >= least_size_for_cached_glyphs ? GlyphPainting::FromCache : GlyphPainting::AsOutlines;
}

PixelFormat pixel_format(const Figure& figure, const RenderOptions& options) {
  if (options.transparent || !options.css.empty()) return PixelFormat::ColourAndAlpha;
  return is_grey(figure, palette_of(options.theme)) ? PixelFormat::Grey : PixelFormat::Colour;
}

}  // namespace

struct Renderer::Tools {
  CairoFonts fonts;
  PngWriter png;
};

Renderer::Renderer(RenderOptions options) : options_(std::move(options)), tools_(std::make_shared<Tools>()) {}

std::string Renderer::render(const Figure& figure, Format format, std::string_view mark) {
  if (format == Format::Svg) return to_svg(figure, options_, mark);
  return format == Format::Pdf ? to_pdf(figure, mark) : to_png(figure, mark);
}

std::string Renderer::to_pdf(const Figure& figure, std::string_view mark) {
  PdfDocument pdf(figure.width, figure.height, options_, tools_->fonts);
  pdf.describe(figure.rule, mark);
  if (options_.css.empty()) pdf.begin_page();
  pdf.draw(figure, {}, 0, figure.height, false);
  pdf.end_page();
  return pdf.finish();
}

std::string Renderer::to_png(const Figure& figure, std::string_view mark) {
  const double scale = options_.dpi / px_per_inch;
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
      options_.css.empty() ? std::nullopt : std::optional(StyledSvg(to_svg(figure, options_)));
  PngRows rows(width, height, pixel_format(figure, options_));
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
      Painter painter(cairo.get(), tools_->fonts, palette_of(options_.theme), glyph_painting(figure, scale));
      if (!options_.transparent) painter.paint_paper();
      painter.paint(figure, top / scale, (top + band) / scale);
    }
    check_cairo(cairo_status(cairo.get()));
    cairo_surface_flush(surface.get());
    const unsigned char* row = cairo_image_surface_get_data(surface.get());
    for (int y = 0; y < band; ++y, row += cairo_image_surface_get_stride(surface.get())) {
      rows.add_row({reinterpret_cast<const std::uint32_t*>(row), static_cast<std::size_t>(width)});
    }
  }
  return tools_->png.write(rows, options_.dpi, mark);
}

}  // namespace ebnf2svg
