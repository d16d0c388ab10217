#include "render/cairo/styled_svg.h"

#include <librsvg/rsvg.h>

#include <mutex>
#include <stdexcept>

#include "on_demand/on_demand.h"

namespace ebnf2svg {
namespace {

ON_DEMAND(EBNF2SVG_LIBRSVG, g_error_free);
ON_DEMAND(EBNF2SVG_LIBRSVG, g_object_unref);
ON_DEMAND(EBNF2SVG_LIBRSVG, rsvg_handle_new_from_data);
ON_DEMAND(EBNF2SVG_LIBRSVG, rsvg_handle_render_document);

/// Older versions of the Pango under librsvg share their font map between threads.
std::mutex& librsvg_mutex() {
  static std::mutex mutex;
  return mutex;
}

[[noreturn]] void throw_librsvg_error(GError* error) {
  const std::string message = error != nullptr ? error->message : "no reason given";
  if (error != nullptr) g_error_free(error);
  throw std::runtime_error("librsvg failed: " + message);
}

}  // namespace

StyledSvg::StyledSvg(const std::string& svg) {
  const std::scoped_lock lock(librsvg_mutex());
  GError* error = nullptr;
  // With no base URL, librsvg loads no file and nothing from the network.
  RsvgHandle* handle = rsvg_handle_new_from_data(reinterpret_cast<const guint8*>(svg.data()), svg.size(), &error);
  if (handle == nullptr) throw_librsvg_error(error);
  handle_ = {handle, g_object_unref};
}

void StyledSvg::paint(cairo_t* cairo, const Figure& figure) const {
  const std::scoped_lock lock(librsvg_mutex());
  GError* error = nullptr;
  const RsvgRectangle viewport{0, 0, figure.width, figure.height};
  if (rsvg_handle_render_document(static_cast<RsvgHandle*>(handle_.get()), cairo, &viewport, &error) == FALSE) {
    throw_librsvg_error(error);
  }
}

}  // namespace ebnf2svg
