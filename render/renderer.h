#pragma once

#include <memory>
#include <string>

#include "render/options.h"

namespace ebnf2svg {

/// Turns figures into the bytes of files. Each thread needs its own.
class Renderer {
 public:
  explicit Renderer(RenderOptions options);

  /// `mark` says where the figure came from, and may be empty. Throws std::length_error past the limits of PNG.
  std::string render(const Figure& figure, Format format, std::string_view mark = "");

 private:
  struct Tools;

  std::string to_pdf(const Figure& figure, std::string_view mark);
  std::string to_png(const Figure& figure, std::string_view mark);

  RenderOptions options_;
  std::shared_ptr<Tools> tools_;
};

}  // namespace ebnf2svg
