#include "render/cairo/cairo_fonts.h"

#include <stdexcept>
#include <tuple>

#include "fonts/owned.h"
#include "render/cairo/cairo_functions.h"

namespace ebnf2svg {
namespace {

/// Cairo may keep a font in its caches after we let go of it, and drop it on any thread. So the font owns all it
/// needs: the bytes, and a FreeType library of its own, which takes the face with it.
struct FreeTypeFace {
  Face source;
  std::shared_ptr<FT_LibraryRec_> library;
  FT_Face face = nullptr;
};

std::unique_ptr<FreeTypeFace> open_with_freetype(const Face& source) {
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) throw std::bad_alloc();
  auto opened = std::make_unique<FreeTypeFace>(FreeTypeFace{source, owned(library, FT_Done_FreeType)});
  const auto* bytes = reinterpret_cast<const FT_Byte*>(source.bytes().data());
  if (FT_New_Memory_Face(library, bytes, std::ssize(source.bytes()), source.index(), &opened->face) != 0) {
    throw std::runtime_error("FreeType cannot read the font '" + source.family() + "'");
  }
  return opened;
}

}  // namespace

void check_cairo(cairo_status_t status) {
  if (status == CAIRO_STATUS_NO_MEMORY) throw std::bad_alloc();
  if (status != CAIRO_STATUS_SUCCESS)
    throw std::runtime_error(std::string("Cairo failed: ") + cairo_status_to_string(status));
}

cairo_font_face_t* CairoFonts::get(const Face& face) {
  if (const auto known = faces_.find(&face); known != faces_.end()) return known->second.get();
  static const cairo_user_data_key_t owner_key{};
  std::unique_ptr<FreeTypeFace> opened = open_with_freetype(face);
  auto font = owned(cairo_ft_font_face_create_for_ft_face(opened->face, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP),
                    cairo_font_face_destroy);
  check_cairo(cairo_font_face_set_user_data(font.get(), &owner_key, opened.get(),
                                            [](void* data) { delete static_cast<FreeTypeFace*>(data); }));
  std::ignore = opened.release();
  return (faces_[&face] = std::move(font)).get();
}

}  // namespace ebnf2svg
