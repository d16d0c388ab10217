#include "fonts/default_faces.h"

// The assembler reads each file straight into the program; a generated array would take far longer to compile.
#define EMBED_FONT(symbol, file)                                                                                   \
  asm(".pushsection .rodata\n.balign 16\n" #symbol "_begin:\n.incbin \"" EBNF2SVG_FONT_DIR "/" file "\"\n" #symbol \
      "_end:\n.popsection\n");                                                                                     \
  extern "C" [[gnu::visibility("hidden")]] const char symbol##_begin[], symbol##_end[]

EMBED_FONT(liberation_serif, "LiberationSerif-Regular.ttf");
EMBED_FONT(liberation_sans, "LiberationSans-Regular.ttf");
EMBED_FONT(liberation_sans_bold, "LiberationSans-Bold.ttf");
EMBED_FONT(liberation_serif_italic, "LiberationSerif-Italic.ttf");
EMBED_FONT(liberation_mono, "LiberationMono-Regular.ttf");
EMBED_FONT(liberation_mono_italic, "LiberationMono-Italic.ttf");

namespace ebnf2svg {
namespace {

// Each stand-in has the same metrics as the Liberation face.
constexpr std::string_view serif_stand_ins = "'Times New Roman', Times, serif";
constexpr std::string_view sans_stand_ins = "Arial, Helvetica, sans-serif";
constexpr std::string_view mono_stand_ins = "'Courier New', monospace";

/// Each face is opened when it is first needed.
template <const char* Begin, const char* End>
const Face& embedded(std::string_view stand_ins) {
  static const Face face(std::string_view(Begin, End), stand_ins);
  return face;
}

}  // namespace

const Face& default_face(DefaultFace which) {
  switch (which) {
    case DefaultFace::Serif: return embedded<liberation_serif_begin, liberation_serif_end>(serif_stand_ins);
    case DefaultFace::Sans: return embedded<liberation_sans_begin, liberation_sans_end>(sans_stand_ins);
    case DefaultFace::SansBold: return embedded<liberation_sans_bold_begin, liberation_sans_bold_end>(sans_stand_ins);
    case DefaultFace::SerifItalic:
      return embedded<liberation_serif_italic_begin, liberation_serif_italic_end>(serif_stand_ins);
    case DefaultFace::Mono: return embedded<liberation_mono_begin, liberation_mono_end>(mono_stand_ins);
    default: return embedded<liberation_mono_italic_begin, liberation_mono_italic_end>(mono_stand_ins);
  }
}

}  // namespace ebnf2svg
