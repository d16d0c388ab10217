// embed_fonts FOLDER OUTPUT: writes the definitions for fonts/built_in_font.h, from the Liberation fonts in FOLDER.

#include <hb.h>

#include <fstream>
#include <iostream>
#include <span>
#include <string>

#include "fonts/built_in_font.h"
#include "fonts/owned.h"

namespace ebnf2svg {
namespace {

struct FontFile {
  std::string name;
  std::string family;
  std::string style;
};

/// In the font's units. No ligature is formed, as in fonts/shaper.cpp.
int width_of(const std::string& text, hb_font_t* font) {
  const hb_feature_t no_ligatures{HB_TAG('l', 'i', 'g', 'a'), 0, 0, HB_FEATURE_GLOBAL_END};
  const auto buffer = owned(hb_buffer_create(), hb_buffer_destroy);
  hb_buffer_add_utf8(buffer.get(), text.c_str(), -1, 0, -1);
  hb_buffer_set_language(buffer.get(), hb_language_from_string("und", -1));
  hb_buffer_guess_segment_properties(buffer.get());
  hb_shape(font, buffer.get(), &no_ligatures, 1);
  unsigned count = 0;
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer.get(), &count);
  int width = 0;
  for (const hb_glyph_position_t& position : std::span(positions, count)) width += position.x_advance;
  return width;
}

/// The initialiser of a `ByCharacter`.
std::string by_character(const auto& value_for) {
  std::string list = "{{";
  for (char c = BuiltInFont::first; c <= BuiltInFont::last; ++c) list.append(value_for(c)).append(",");
  return list + "}}\n";
}

/// A string compiles far faster than a list of numbers.
std::string bytes_of(hb_blob_t* blob) {
  constexpr std::string_view hex = "0123456789abcdef";
  unsigned length = 0;
  const char* data = hb_blob_get_data(blob, &length);
  std::string literal = "\"";
  for (const char c : std::span(data, length)) literal += {'\\', 'x', hex[c >> 4 & 0xF], hex[c & 0xF]};
  return literal + "\"";
}

void write_font(std::ostream& code, const FontFile& file, const std::string& folder) {
  const std::string path = folder + "/Liberation" + file.family + "-" + file.style + ".ttf";
  const auto blob = owned(hb_blob_create_from_file(path.c_str()), hb_blob_destroy);
  const auto face = owned(hb_face_create(blob.get(), 0), hb_face_destroy);
  if (hb_face_get_glyph_count(face.get()) == 0) throw std::runtime_error("cannot read the font " + path);
  const auto font = owned(hb_font_create(face.get()), hb_font_destroy);
  const auto width = [&](const std::string& text) { return width_of(text, font.get()); };
  const auto glyph = [&](char c) {
    hb_codepoint_t id = 0;
    hb_font_get_nominal_glyph(font.get(), c, &id);
    return std::to_string(id);
  };
  const auto advance = [&](char c) { return std::to_string(width({c})); };
  const auto kerning_after = [&](char a) {
    return by_character([&](char b) { return std::to_string(width({a, b}) - width({a}) - width({b})); });
  };
  const std::string bytes = file.name + "_bytes";
  code << std::boolalpha << "alignas(16) static const char " << bytes << "[] = " << bytes_of(blob.get()) << ";\n"
       << "const BuiltInFont " << file.name << "{{" << bytes << ", sizeof " << bytes << " - 1}, "
       << "\"Liberation " << file.family << "\", " << (file.style == "Bold") << ", " << (file.style == "Italic") << ", "
       << hb_face_get_upem(face.get()) << ",\n"
       << by_character(glyph) << "," << by_character(advance) << "," << by_character(kerning_after) << "};\n";
}

void write_fonts(const std::string& folder, const std::string& output) {
  std::ofstream code(output);
  code << "#include \"fonts/built_in_font.h\"\n\nnamespace ebnf2svg::built_in_fonts {\n";
  for (const FontFile& file : {FontFile{"serif", "Serif", "Regular"},
                               {"serif_italic", "Serif", "Italic"},
                               {"sans", "Sans", "Regular"},
                               {"sans_bold", "Sans", "Bold"},
                               {"mono", "Mono", "Regular"},
                               {"mono_italic", "Mono", "Italic"}})
    write_font(code, file, folder);
  if (!(code << "}\n").flush()) throw std::runtime_error("cannot write " + output);
}

}  // namespace
}  // namespace ebnf2svg

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("expected a folder and a file to write");
  ebnf2svg::write_fonts(argv[1], argv[2]);
  return 0;
} catch (const std::exception& error) {
  std::cerr << "embed_fonts: " << error.what() << "\n";
  return 1;
}
