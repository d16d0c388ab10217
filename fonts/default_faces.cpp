#include "fonts/default_faces.h"

#include "fonts/font_bytes.h"

namespace ebnf2svg {
namespace {

// Each stand-in has the same metrics as the Liberation face.
constexpr std::string_view serif_stand_ins = "'Times New Roman', Times, serif";
constexpr std::string_view sans_stand_ins = "Arial, Helvetica, sans-serif";
constexpr std::string_view mono_stand_ins = "'Courier New', monospace";

/// Each face is opened when it is first needed.
template <const std::string_view& Bytes>
const Face& embedded(std::string_view stand_ins) {
  static const Face face(Bytes, stand_ins);
  return face;
}

}  // namespace

const Face& default_face(DefaultFace which) {
  switch (which) {
    case DefaultFace::Serif: return embedded<font_bytes::serif>(serif_stand_ins);
    case DefaultFace::Sans: return embedded<font_bytes::sans>(sans_stand_ins);
    case DefaultFace::SansBold: return embedded<font_bytes::sans_bold>(sans_stand_ins);
    case DefaultFace::SerifItalic: return embedded<font_bytes::serif_italic>(serif_stand_ins);
    case DefaultFace::Mono: return embedded<font_bytes::mono>(mono_stand_ins);
    default: return embedded<font_bytes::mono_italic>(mono_stand_ins);
  }
}

}  // namespace ebnf2svg
