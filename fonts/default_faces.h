#pragma once

#include "fonts/face.h"

namespace ebnf2svg {

/// The faces that are built into the program: Liberation's, and one for our own signs.
enum class DefaultFace { Serif, SerifItalic, Sans, SansBold, Mono, MonoItalic, Signs };

const Face& default_face(DefaultFace which);

/// A built-in face for a character that `chosen` lacks; nothing if none has it.
const Face* built_in_fallback(char32_t character, const Face& chosen);

}  // namespace ebnf2svg
