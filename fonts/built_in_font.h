#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ebnf2svg {

/// A font file inside the program, and what HarfBuzz made of its printable ASCII when the program was built.
/// Most labels hold nothing else, and loading HarfBuzz for them would be a third of a short run.
struct BuiltInFont {
  static constexpr char first = ' ';
  static constexpr char last = '~';
  template <class Value>
  using ByCharacter = std::array<Value, last - first + 1>;

  std::string_view bytes;
  std::string_view family;
  bool bold = false;
  bool italic = false;
  int units_per_em = 0;
  ByCharacter<std::uint16_t> glyphs{};
  ByCharacter<std::int16_t> advances{};
  ByCharacter<ByCharacter<std::int16_t>> kerning{};  ///< By the left character, and then by the right one.
};

/// The build writes these, with fonts/generate/embed_fonts.cpp.
namespace built_in_fonts {
extern const BuiltInFont serif;
extern const BuiltInFont serif_italic;
extern const BuiltInFont sans;
extern const BuiltInFont sans_bold;
extern const BuiltInFont mono;
extern const BuiltInFont mono_italic;
}  // namespace built_in_fonts

}  // namespace ebnf2svg
