#pragma once

#include <memory>
#include <string>

#include "render/cairo/painter.h"
#include "render/options.h"

namespace ebnf2svg {

/// A PDF in the making. All lengths are in px, of which an inch has 96.
class PdfDocument {
 public:
  PdfDocument(double width, double height, const RenderOptions& options, CairoFonts& fonts);
  PdfDocument(const PdfDocument&) = delete;
  PdfDocument& operator=(const PdfDocument&) = delete;
  ~PdfDocument() = default;

  void describe(const std::string& title, std::string_view provenance);

  /// For the page that is about to begin, and those after it.
  void set_page_size(double width, double height);
  void begin_page();
  /// Draws the band of `figure` from `top` to `bottom`, with the band's corner at `at`. A box's link is a URI or, if it
  /// is `#name` and `internal_links` is set, a destination.
  void draw(const Figure& figure, Point at, double top, double bottom, bool internal_links);
  void write(const Text& text, Colour colour);
  /// `name` may hold only letters, digits and `-._~%`.
  void add_destination(const std::string& name, Point at);
  void link_to_destination(const Rect& area, const std::string& name);
  void add_bookmark(const std::string& title, const std::string& destination);
  void end_page();

  std::string finish();

 private:
  void add_link(const Rect& area, const std::string& target);

  const RenderOptions& options_;
  std::string bytes_;
  std::shared_ptr<cairo_surface_t> surface_;
  std::shared_ptr<cairo_t> cairo_;
  Painter painter_;
  bool in_structure_ = false;
};

}  // namespace ebnf2svg
