#pragma once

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
  InstalledFonts();
  ~InstalledFonts();
  InstalledFonts(const InstalledFonts&) = delete;
  InstalledFonts& operator=(const InstalledFonts&) = delete;

  /// A font file, or a family in the nearest `variant` that it has. Throws std::runtime_error if it is neither.
  const Face& open(const std::string& family_or_file, FontVariant variant);
  /// The face to use for a character that the chosen one lacks; nothing if no font has it.
  const Face* fallback_for(char32_t character);

 private:
  struct Fallbacks;

  const Face& face_in(const std::string& path, unsigned index);

  std::mutex mutex_;
  std::map<std::pair<std::string, unsigned>, Face> faces_;
  std::unique_ptr<Fallbacks> fallbacks_;
};

}  // namespace ebnf2svg
