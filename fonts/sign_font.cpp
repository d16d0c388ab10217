#include "fonts/sign_font.h"

#include <array>
#include <vector>

#include "fonts/harfbuzz_functions.h"
#include "fonts/owned.h"

namespace ebnf2svg {
namespace {

constexpr int space_sign = 0x2423;
constexpr int units_per_em = 1000;
constexpr int advance = 620;
constexpr int ascent = 900;
constexpr int descent = -210;
// The sign is a tray, which stands a little below the line.
constexpr int tray_left = 70;
constexpr int tray_right = advance - tray_left;
constexpr int tray_bottom = -110;
constexpr int tray_top = 150;
constexpr int tray_wall = 75;

/// Nearly every field of a font is two bytes, high first.
std::string fields(const std::vector<int>& values) {
  std::string bytes;
  for (const int value : values) bytes += {static_cast<char>(value >> 8), static_cast<char>(value)};
  return bytes;
}

std::string tray_glyph() {
  constexpr int points = 8;
  constexpr char on_the_curve = 1;
  const int inside = tray_right - tray_left - 2 * tray_wall;
  const int height = tray_top - tray_bottom;
  // One contour, clockwise from the bottom left. The steps in x come first, and then those in y.
  return fields({1, tray_left, tray_bottom, tray_right, tray_top, points - 1, 0}) + std::string(points, on_the_curve) +
         fields({tray_left, 0, tray_wall, 0, inside, 0, tray_wall, 0}) +
         fields({tray_bottom, height, 0, tray_wall - height, 0, height - tray_wall, 0, -height}) + fields({0});
}

std::string name_table() {
  const std::string_view family = "ebnf2svgSigns";
  const std::string text = fields({family.begin(), family.end()});
  constexpr std::array family_full_and_postscript{1, 4, 6};
  std::string table = fields({0, 3, 6 + 3 * 12});
  for (const int id : family_full_and_postscript) table += fields({3, 1, 0x409, id, static_cast<int>(text.size()), 0});
  return table + text;
}

}  // namespace

std::string sign_font_file() {
  const std::string glyph = tray_glyph();
  const auto zeros = [](std::size_t count) { return std::string(2 * count, '\0'); };
  // Glyph 0 is blank, and glyph 1 is the sign. The fields are in the order of the OpenType specification.
  const std::array<std::pair<std::string_view, std::string>, 10> tables{{
      {"OS/2", fields({1, advance, 400, 5}) + zeros(27) +
                   fields({0x40, space_sign, space_sign, ascent, descent, 0, ascent, -descent}) + zeros(4)},
      {"cmap",
       fields({0, 1, 3, 1, 0, 12, 4, 32, 0, 4, 4, 1, 0, space_sign, 0xFFFF, 0, space_sign, 0xFFFF, 1 - space_sign,
               1, 0, 0})},
      {"glyf", glyph},
      {"head", fields({1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 3, units_per_em}) + zeros(8) +
                   fields({tray_left, tray_bottom, tray_right, tray_top, 0, 8, 2, 0, 0})},
      {"hhea", fields({1, 0, ascent, descent, 0, advance, 0, 0, tray_right, 1}) + zeros(7) + fields({2})},
      {"hmtx", fields({advance, 0, advance, tray_left})},
      {"loca", fields({0, 0, static_cast<int>(glyph.size() / 2)})},
      {"maxp", fields({1, 0, 2, 8, 1, 0, 0, 1}) + zeros(8)},
      {"name", name_table()},
      {"post", fields({3}) + zeros(15)},
  }};
  const auto builder = owned(hb_face_builder_create(), hb_face_destroy);
  for (const auto& [tag, bytes] : tables) {
    const auto blob = owned(
        hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()), HB_MEMORY_MODE_READONLY, nullptr, nullptr),
        hb_blob_destroy);
    hb_face_builder_add_table(builder.get(), hb_tag_from_string(tag.data(), 4), blob.get());
  }
  const auto file = owned(hb_face_reference_blob(builder.get()), hb_blob_destroy);
  unsigned length = 0;
  const char* data = hb_blob_get_data(file.get(), &length);
  return {data, length};
}

}  // namespace ebnf2svg
