#pragma once

#include <fontconfig/fontconfig.h>

#include <map>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>

#include "fonts/face.h"

namespace ebnf2svg {

enum class FontVariant { Regular, Bold, Italic };

/// The fonts of this machine, through Fontconfig, which is started only when it is needed. It owns the faces that it
/// hands out, and is safe to share between threads.
class InstalledFonts {
 public:
  /// A font file, or a family in the nearest `variant` that it has. Throws std::runtime_error if it is neither.
  const Face& open(const std::string& family_or_file, FontVariant variant);
  /// The face to use for a character that `chosen` lacks, in a like weight and slant; nothing if no font has it.
  const Face* fallback_for(char32_t character, const Face& chosen);

  /// Shows the built-in faces to librsvg, which finds fonts through Fontconfig alone. Call it before starting threads.
  static void offer_default_faces();

 private:
  const Face& face_in(const std::string& path, unsigned index);

  std::mutex mutex_;
  std::map<std::pair<std::string, unsigned>, Face> faces_;
  std::map<FontVariant, std::shared_ptr<FcFontSet>> best_first_;
};

}  // namespace ebnf2svg
