#pragma once

#include <cairo.h>

#include <memory>
#include <stdexcept>
#include <string>

#include "layout/figure.h"

namespace ebnf2svg {

/// An SVG as librsvg reads it, so that a user's style sheet applies to PDF and PNG too.
class StyledSvg {
 public:
  /// Throws std::runtime_error if librsvg is missing or refuses the text.
  explicit StyledSvg(const std::string& svg);

  void paint(cairo_t* cairo, const Figure& figure) const;

 private:
  std::shared_ptr<void> handle_;
};

}  // namespace ebnf2svg
