#include "fonts/default_faces.h"

#include "fonts/built_in_font.h"
#include "fonts/sign_font.h"

namespace ebnf2svg {
namespace {

// Each stand-in has the same metrics as the Liberation face.
constexpr std::string_view serif_stand_ins = "'Times New Roman', Times, serif";
constexpr std::string_view sans_stand_ins = "Arial, Helvetica, sans-serif";
constexpr std::string_view mono_stand_ins = "'Courier New', monospace";

template <const BuiltInFont& Font>
const Face& embedded(std::string_view stand_ins) {
  static const Face face(Font, stand_ins);
  return face;
}

}  // namespace

const Face& default_face(DefaultFace which) {
  switch (which) {
    case DefaultFace::Serif: return embedded<built_in_fonts::serif>(serif_stand_ins);
    case DefaultFace::Sans: return embedded<built_in_fonts::sans>(sans_stand_ins);
    case DefaultFace::SansBold: return embedded<built_in_fonts::sans_bold>(sans_stand_ins);
    case DefaultFace::SerifItalic: return embedded<built_in_fonts::serif_italic>(serif_stand_ins);
    case DefaultFace::Mono: return embedded<built_in_fonts::mono>(mono_stand_ins);
    case DefaultFace::MonoItalic: return embedded<built_in_fonts::mono_italic>(mono_stand_ins);
    case DefaultFace::Signs: break;
  }
  static const std::string bytes = sign_font_file();
  static const Face signs(bytes, sans_stand_ins);
  return signs;
}

const Face* built_in_fallback(char32_t character, const Face& chosen) {
  const DefaultFace upright = chosen.bold() ? DefaultFace::SansBold : DefaultFace::Sans;
  for (const DefaultFace which : {chosen.italic() ? DefaultFace::SerifItalic : upright, DefaultFace::Signs}) {
    if (default_face(which).has_glyph(character)) return &default_face(which);
  }
  return nullptr;
}

}  // namespace ebnf2svg
