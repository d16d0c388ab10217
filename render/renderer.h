#pragma once

#include <string>

#include "render/book.h"
#include "render/options.h"

namespace ebnf2svg {

/// Makes the formats that need a graphics library. Each thread needs its own.
/// `provenance` says where a figure came from, and may be empty. Past a limit, each throws std::length_error.
class Renderer {
 public:
  virtual ~Renderer() = default;

  virtual std::string to_pdf(const Figure& figure, const RenderOptions& options, std::string_view provenance) = 0;
  virtual std::string to_png(const Figure& figure, const RenderOptions& options, std::string_view provenance) = 0;
  virtual std::string to_pdf(const Book& book, const RenderOptions& options) = 0;
};

}  // namespace ebnf2svg
