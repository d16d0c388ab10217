#include "fonts/face.h"

#include <array>
#include <stdexcept>

#include "fonts/harfbuzz_functions.h"
#include "fonts/owned.h"

namespace ebnf2svg {
namespace {

std::string family_of(hb_face_t* face) {
  std::array<char, 128> name{};
  unsigned size = name.size();
  hb_ot_name_get_utf8(face, HB_OT_NAME_ID_FONT_FAMILY, HB_LANGUAGE_INVALID, &size, name.data());
  std::string family(name.data(), size);
  std::erase_if(family, [](char c) { return c == '\'' || c == '\\' || static_cast<unsigned char>(c) < ' '; });
  return family;
}

std::string_view bytes_of(hb_blob_t* blob) {
  unsigned length = 0;
  const char* data = hb_blob_get_data(blob, &length);
  return {data, length};
}

template <char Verb, class... Coordinates>
void add_step(hb_draw_funcs_t* /*functions*/, void* steps, hb_draw_state_t* /*state*/, Coordinates... coordinates,
              void* /*unused*/) {
  const std::array<float, sizeof...(coordinates)> values{coordinates...};
  OutlineStep& step = static_cast<std::vector<OutlineStep>*>(steps)->emplace_back(OutlineStep{Verb});
  for (std::size_t i = 0; i + 1 < values.size(); i += 2) step.points.emplace_back(values.at(i), values.at(i + 1));
}

hb_blob_t* blob_of(std::string_view bytes) {
  return hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()), HB_MEMORY_MODE_READONLY, nullptr, nullptr);
}

std::shared_ptr<hb_font_t> open_font(hb_blob_t* owned_blob, unsigned index) {
  const auto blob = owned(owned_blob, hb_blob_destroy);
  // Fontconfig keeps a variable font's named instance in the upper half of the index.
  const auto face = owned(hb_face_create(blob.get(), index & 0xFFFF), hb_face_destroy);
  auto font = owned(hb_font_create(face.get()), hb_font_destroy);
  if (index >> 16 != 0) hb_font_set_var_named_instance(font.get(), (index >> 16) - 1);
  hb_font_make_immutable(font.get());
  return font;
}

}  // namespace

Face::Face(const BuiltInFont& font, std::string_view stand_ins)
    : measured_(&font),
      bytes_(font.bytes),
      units_per_em_(font.units_per_em),
      family_(font.family),
      stand_ins_(stand_ins),
      is_built_in_(true),
      bold_(font.bold),
      italic_(font.italic) {}

Face::Face(std::string_view bytes, std::string_view stand_ins) : Face(blob_of(bytes), 0, stand_ins) {
  is_built_in_ = true;
}

Face::Face(hb_blob_t* owned_blob, unsigned index, std::string_view stand_ins)
    : bytes_(bytes_of(owned_blob)), index_(index), stand_ins_(stand_ins) {
  shaping_->font = open_font(owned_blob, index);
  hb_font_t* font = shaping_->font.get();
  units_per_em_ = hb_face_get_upem(hb_font_get_face(font));
  family_ = family_of(hb_font_get_face(font));
  bold_ = hb_style_get_value(font, HB_STYLE_TAG_WEIGHT) >= 600;
  italic_ = hb_style_get_value(font, HB_STYLE_TAG_ITALIC) > 0;
}

hb_font_t* Face::shaping_font() const {
  if (measured_ != nullptr) std::call_once(shaping_->opened, [&] { shaping_->font = open_font(blob_of(bytes_), 0); });
  return shaping_->font.get();
}

bool Face::has_glyph(char32_t character) const {
  hb_codepoint_t glyph = 0;
  return hb_font_get_nominal_glyph(shaping_font(), character, &glyph) != 0;
}

std::vector<OutlineStep> Face::outline(std::uint32_t glyph) const {
  const auto pen = owned(hb_draw_funcs_create(), hb_draw_funcs_destroy);
  hb_draw_funcs_set_move_to_func(pen.get(), add_step<'M', float, float>, nullptr, nullptr);
  hb_draw_funcs_set_line_to_func(pen.get(), add_step<'L', float, float>, nullptr, nullptr);
  hb_draw_funcs_set_quadratic_to_func(pen.get(), add_step<'Q', float, float, float, float>, nullptr, nullptr);
  hb_draw_funcs_set_cubic_to_func(pen.get(), add_step<'C', float, float, float, float, float, float>, nullptr, nullptr);
  hb_draw_funcs_set_close_path_func(pen.get(), add_step<'Z'>, nullptr, nullptr);
  std::vector<OutlineStep> steps;
#if HB_VERSION_ATLEAST(7, 0, 0)
  hb_font_draw_glyph(shaping_font(), glyph, pen.get(), &steps);
#else
  hb_font_get_glyph_shape(shaping_font(), glyph, pen.get(), &steps);
#endif
  for (OutlineStep& step : steps) {
    for (auto& point : step.points) point = {point.first / units_per_em_, -point.second / units_per_em_};
  }
  return steps;
}

std::string Face::subset(const std::set<char32_t>& characters) const {
  const auto input = owned(hb_subset_input_create_or_fail(), hb_subset_input_destroy);
  if (!input) throw std::bad_alloc();
  hb_set_t* kept = hb_subset_input_unicode_set(input.get());
  for (const char32_t character : characters) {
    hb_set_add(kept, character);
    // In right-to-left text, a bracket is shown by the glyph of its partner.
    hb_set_add(kept, hb_unicode_mirroring(hb_unicode_funcs_get_default(), character));
  }
  hb_subset_input_set_flags(input.get(), HB_SUBSET_FLAGS_NO_HINTING);
  const auto smaller = owned(hb_subset_or_fail(hb_font_get_face(shaping_font()), input.get()), hb_face_destroy);
  if (!smaller) throw std::runtime_error("the font '" + family_ + "' cannot be embedded; try --text outline");
  return std::string(bytes_of(owned(hb_face_reference_blob(smaller.get()), hb_blob_destroy).get()));
}

}  // namespace ebnf2svg
