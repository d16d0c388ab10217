#pragma once

#include <map>
#include <string_view>
#include <unordered_map>

#include "fonts/font_finder.h"
#include "fonts/shaped_text.h"

struct hb_buffer_t;

namespace ebnf2svg {

/// Turns text into measured glyphs, and remembers what took HarfBuzz. Each thread needs its own.
class Shaper {
 public:
  /// Without a `finder`, there are only the built-in faces to fall back on.
  explicit Shaper(FontFinder* finder = nullptr) : finder_(finder) {}

  /// Measures as a terminal does, in cells of half an em, and gives no glyphs.
  static Shaper for_cells();

  Shaped shape(std::string_view text, const Face& face);
  /// Lines of about equal length, none wider than `width` ems unless a single character is. They break after spaces,
  /// hyphens and underscores where possible, and lose only the spaces at which they break.
  std::vector<Shaped> wrap(std::string_view text, const Face& face, double width);

 private:
  void fill_buffer(const ShapedText& shaped, const GlyphRun& run, bool with_ligatures);
  void shape_run(ShapedText& shaped, GlyphRun run);

  FontFinder* finder_;
  bool counts_cells_ = false;
  std::shared_ptr<hb_buffer_t> buffer_;
  std::map<const Face*, std::unordered_map<std::string_view, Shaped>> known_;
};

}  // namespace ebnf2svg
