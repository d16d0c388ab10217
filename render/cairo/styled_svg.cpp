#include "render/cairo/styled_svg.h"

#include <librsvg/rsvg.h>

#include <mutex>
#include <stdexcept>

namespace ebnf2svg {
namespace {

template <class Function>
Function* librsvg_function(SymbolFinder find_symbol, const char* name) {
  void* symbol = find_symbol(EBNF2SVG_LIBRSVG, name);
  if (symbol == nullptr)
    throw std::runtime_error("--css needs librsvg 2.46 or later (" EBNF2SVG_LIBRSVG ") for PDF and PNG");
  return reinterpret_cast<Function*>(symbol);
}

#define FROM_LIBRSVG(finder, function) librsvg_function<decltype(function)>(finder, #function)

/// Older versions of the Pango under librsvg share their font map between threads.
std::mutex& librsvg_mutex() {
  static std::mutex mutex;
  return mutex;
}

[[noreturn]] void throw_librsvg_error(GError* error, SymbolFinder find_symbol) {
  const std::string message = error != nullptr ? error->message : "no reason given";
  if (error != nullptr) FROM_LIBRSVG(find_symbol, g_error_free)(error);
  throw std::runtime_error("librsvg failed: " + message);
}

}  // namespace

StyledSvg::StyledSvg(const std::string& svg, SymbolFinder find_symbol) : find_symbol_(find_symbol) {
  const std::scoped_lock lock(librsvg_mutex());
  GError* error = nullptr;
  // With no base URL, librsvg loads no file and nothing from the network.
  RsvgHandle* handle = FROM_LIBRSVG(find_symbol_, rsvg_handle_new_from_data)(
      reinterpret_cast<const guint8*>(svg.data()), svg.size(), &error);
  if (handle == nullptr) throw_librsvg_error(error, find_symbol_);
  handle_ = {handle, FROM_LIBRSVG(find_symbol_, g_object_unref)};
}

void StyledSvg::paint(cairo_t* cairo, const Figure& figure) const {
  const std::scoped_lock lock(librsvg_mutex());
  GError* error = nullptr;
  const RsvgRectangle viewport{0, 0, figure.width, figure.height};
  if (FROM_LIBRSVG(find_symbol_, rsvg_handle_render_document)(static_cast<RsvgHandle*>(handle_.get()), cairo, &viewport,
                                                              &error) == FALSE) {
    throw_librsvg_error(error, find_symbol_);
  }
}

}  // namespace ebnf2svg
