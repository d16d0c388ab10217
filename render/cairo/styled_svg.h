#pragma once

#include <cairo.h>

#include <memory>
#include <stdexcept>
#include <string>

#include "layout/figure.h"
#include "render/cairo/cairo_renderer.h"

namespace ebnf2svg {

/// An SVG as librsvg reads it, so that a user's style sheet applies to PDF and PNG too. librsvg would double the time
/// that every run takes to start, so it is loaded on first use.
class StyledSvg {
 public:
  /// Throws std::runtime_error if librsvg is missing or refuses the text.
  StyledSvg(const std::string& svg, SymbolFinder find_symbol);

  void paint(cairo_t* cairo, const Figure& figure) const;

 private:
  SymbolFinder find_symbol_;
  std::shared_ptr<void> handle_;
};

}  // namespace ebnf2svg
