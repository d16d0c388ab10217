#include "render/cairo/pdf_document.h"

#include <fmt/format.h>

#include <utility>

#include "fonts/owned.h"
#include "render/cairo/cairo_functions.h"
#include "render/cairo/styled_svg.h"
#include "render/escape.h"
#include "render/svg.h"

namespace ebnf2svg {
namespace {

constexpr double points_per_px = 0.75;
constexpr const char* structure_tag = "Div";

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned length) noexcept {
  try {
    static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
    return CAIRO_STATUS_SUCCESS;
  } catch (const std::bad_alloc&) {
    return CAIRO_STATUS_NO_MEMORY;
  }
}

/// Cairo 1.16 does not escape brackets and backslashes in an ASCII string, but writes any other string in hexadecimal.
/// An invisible character makes it do that.
std::string pdf_safe(const std::string& text) {
  return text.find_first_of("()\\") == std::string::npos ? text : text + "\u200B";
}

/// Safe both in Cairo's attribute syntax and in a PDF string.
std::string safe_uri(const std::string& uri) {
  return percent_encoded(uri, "%:/?#[]@!$&*+,;=");
}

}  // namespace

PdfDocument::PdfDocument(double width, double height, const RenderOptions& options, CairoFonts& fonts)
    : options_(options),
      surface_(owned(
          cairo_pdf_surface_create_for_stream(append_bytes, &bytes_, width * points_per_px, height * points_per_px),
          cairo_surface_destroy)),
      cairo_(owned(cairo_create(surface_.get()), cairo_destroy)),
      painter_(cairo_.get(), fonts, palette_of(options.theme), GlyphPainting::AsText) {
  check_cairo(cairo_status(cairo_.get()));
  // Version 1.4 suits every TeX engine, and keeps the provenance out of compressed streams.
  cairo_pdf_surface_restrict_to_version(surface_.get(), CAIRO_PDF_VERSION_1_4);
  // A date that Cairo cannot parse is left out, which makes the bytes repeatable.
  cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATE_DATE, "");
  cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATOR, "ebnf2svg");
  cairo_scale(cairo_.get(), points_per_px, points_per_px);
}

void PdfDocument::describe(const std::string& title, std::string_view provenance) {
  cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_TITLE, pdf_safe(title).c_str());
  if (!provenance.empty())
    cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_KEYWORDS, std::string(provenance).c_str());
}

void PdfDocument::set_page_size(double width, double height) {
  cairo_pdf_surface_set_size(surface_.get(), width * points_per_px, height * points_per_px);
}

void PdfDocument::begin_page() {
  if (!options_.transparent) painter_.paint_paper();
}

void PdfDocument::draw(const Figure& figure, Point at, double top, double bottom, bool internal_links) {
  cairo_t* cairo = cairo_.get();
  cairo_save(cairo);
  cairo_translate(cairo, at.x, at.y - top);
  if (top > 0 || bottom < figure.height) {
    cairo_rectangle(cairo, 0, top, figure.width, bottom - top);
    cairo_clip(cairo);
  }
  if (options_.css.empty()) {
    painter_.paint(figure, top, bottom);
  } else {
    Figure unlinked = figure;
    for (Drawing* drawing : {&unlinked.main, &unlinked.notes}) {
      for (Box& box : drawing->boxes) box.link.clear();
    }
    StyledSvg(to_svg(unlinked, options_)).paint(cairo, figure);
  }
  cairo_restore(cairo);
  for (const Drawing* drawing : {&figure.main, &figure.notes}) {
    for (const Box& box : drawing->boxes) {
      if (box.link.empty() || box.rect.y < top || box.rect.y >= bottom) continue;
      const Rect area{
          .x = at.x + box.rect.x, .y = at.y + box.rect.y - top, .width = box.rect.width, .height = box.rect.height};
      add_link(area, internal_links ? "dest='" + box.link.substr(1) + "'" : "uri='" + safe_uri(box.link) + "'");
    }
  }
}

void PdfDocument::write(const Text& text, Colour colour) {
  painter_.paint_text(text, colour);
}

void PdfDocument::add_destination(const std::string& name, Point at) {
  const std::string attributes =
      fmt::format("name='{}' x={:.2f} y={:.2f}", name, at.x * points_per_px, at.y * points_per_px);
  cairo_tag_begin(cairo_.get(), CAIRO_TAG_DEST, attributes.c_str());
  cairo_tag_end(cairo_.get(), CAIRO_TAG_DEST);
}

void PdfDocument::link_to_destination(const Rect& area, const std::string& name) {
  add_link(area, "dest='" + name + "'");
}

void PdfDocument::add_link(const Rect& area, const std::string& target) {
  // Cairo takes these coordinates in points, whatever the transformation is.
  const std::string attributes =
      fmt::format("rect=[{:.2f} {:.2f} {:.2f} {:.2f}] {}", area.x * points_per_px, area.y * points_per_px,
                  area.width * points_per_px, area.height * points_per_px, target);
  // A link outside any structure makes Cairo 1.16 refer to a structure tree that it then does not write.
  if (!std::exchange(in_structure_, true)) cairo_tag_begin(cairo_.get(), structure_tag, nullptr);
  cairo_tag_begin(cairo_.get(), CAIRO_TAG_LINK, attributes.c_str());
  cairo_tag_end(cairo_.get(), CAIRO_TAG_LINK);
}

void PdfDocument::add_bookmark(const std::string& title, const std::string& destination) {
  cairo_pdf_surface_add_outline(surface_.get(), CAIRO_PDF_OUTLINE_ROOT, pdf_safe(title).c_str(),
                                ("dest='" + destination + "'").c_str(), cairo_pdf_outline_flags_t{});
}

void PdfDocument::end_page() {
  if (std::exchange(in_structure_, false)) cairo_tag_end(cairo_.get(), structure_tag);
  cairo_show_page(cairo_.get());
}

std::string PdfDocument::finish() {
  check_cairo(cairo_status(cairo_.get()));
  cairo_surface_finish(surface_.get());
  check_cairo(cairo_surface_status(surface_.get()));
  return std::move(bytes_);
}

}  // namespace ebnf2svg
