#pragma once

#include "fonts/face.h"

namespace ebnf2svg {

/// The Liberation faces that are built into the program.
enum class DefaultFace { Serif, SerifItalic, Sans, SansBold, Mono, MonoItalic };

const Face& default_face(DefaultFace which);

}  // namespace ebnf2svg
