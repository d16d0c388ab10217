#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "fonts/face.h"

namespace ebnf2svg {

/// Positions are in ems from the left end of the baseline, with y pointing down.
struct Glyph {
  std::uint32_t id = 0;
  std::uint32_t cluster = 0;  ///< The byte of the text at which its characters start.
  float x = 0;
  float y = 0;
};

/// Glyphs of one face and direction, from left to right, for the bytes `begin` to `end` of the text.
struct GlyphRun {
  const Face* face = nullptr;
  std::size_t begin = 0;
  std::size_t end = 0;
  bool right_to_left = false;
  std::vector<Glyph> glyphs;
};

/// One measured line of text.
struct ShapedText {
  std::string text;
  const Face* face = nullptr;  ///< The face asked for; runs may have fallen back on others.
  std::vector<GlyphRun> runs;
  double width = 0;  ///< In ems.
  bool right_to_left = false;
  bool has_ligature = false;  ///< The font would join some characters, if it were allowed to.
  std::u32string missing;     ///< Characters that no font has.
};

using Shaped = std::shared_ptr<const ShapedText>;

/// The characters of valid UTF-8, each with the byte at which it starts.
std::vector<std::pair<char32_t, std::size_t>> characters_of(std::string_view text);

}  // namespace ebnf2svg
