#pragma once

#include <string>

#include "fonts/face.h"

namespace ebnf2svg {

enum class FontVariant { Regular, Bold, Italic };

inline FontVariant variant_of(const Face& face) {
  if (face.italic()) return FontVariant::Italic;
  return face.bold() ? FontVariant::Bold : FontVariant::Regular;
}

/// Fonts beyond the built-in ones. It owns the faces that it hands out, and is safe to share between threads.
class FontFinder {
 public:
  virtual ~FontFinder() = default;

  /// A font file, or a family in the nearest `variant` that it has. Throws std::runtime_error if it is neither.
  virtual const Face& open(const std::string& family_or_file, FontVariant variant) = 0;
  /// The face to use for a character that `chosen` lacks, in a like weight and slant; nothing if no font has it.
  virtual const Face* fallback_for(char32_t character, const Face& chosen) = 0;
};

}  // namespace ebnf2svg
