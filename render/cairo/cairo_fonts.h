#pragma once

#include <cairo.h>

#include <map>
#include <memory>
#include <stdexcept>

#include "fonts/face.h"

namespace ebnf2svg {

/// Throws std::runtime_error unless `status` is success.
void check_cairo(cairo_status_t status);

/// Cairo's view of our faces. FreeType faces must not be shared between threads, so each thread needs its own.
class CairoFonts {
 public:
  cairo_font_face_t* get(const Face& face);

 private:
  std::map<const Face*, std::shared_ptr<cairo_font_face_t>> faces_;
};

}  // namespace ebnf2svg
