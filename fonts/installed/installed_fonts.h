#pragma once

#include <fontconfig/fontconfig.h>

#include <map>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>

#include "fonts/font_finder.h"

namespace ebnf2svg {

/// The fonts of this machine, through Fontconfig, which is started only when it is needed.
class InstalledFonts final : public FontFinder {
 public:
  const Face& open(const std::string& family_or_file, FontVariant variant) override;
  const Face* fallback_for(char32_t character, const Face& chosen) override;

  /// Shows a font file to librsvg, which finds fonts through Fontconfig alone. Call it before starting threads.
  static void add_file(const std::string& path);
  /// The same goes for this: librsvg ignores the CSS that would do it.
  static void turn_off_ligatures();

 private:
  const Face& face_in(const std::string& path, unsigned index, std::string_view generic);

  std::mutex mutex_;
  std::map<std::pair<std::string, unsigned>, Face> faces_;
  std::map<FontVariant, std::shared_ptr<FcFontSet>> best_first_;
};

}  // namespace ebnf2svg
