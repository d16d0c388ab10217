#include "fonts/shaper.h"

#include <fribidi.h>

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "fonts/default_faces.h"
#include "fonts/harfbuzz_functions.h"
#include "fonts/owned.h"
#include "grammar/visible.h"

namespace ebnf2svg {

#ifdef EBNF2SVG_FRIBIDI
ON_DEMAND(EBNF2SVG_FRIBIDI, fribidi_get_bidi_types);
ON_DEMAND(EBNF2SVG_FRIBIDI, fribidi_get_bracket_types);
ON_DEMAND(EBNF2SVG_FRIBIDI, fribidi_get_par_embedding_levels_ex);
#endif

namespace {

/// Memory stays flat however many labels a grammar has.
constexpr std::size_t most_remembered = 4096;

struct LevelledRun {
  GlyphRun run;
  FriBidiLevel level = 0;
};

bool is_shared_script(hb_script_t script) {
  return script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
}

/// Rule L2 of the bidirectional algorithm, on whole runs.
void put_in_visual_order(std::vector<LevelledRun>& runs) {
  for (int level = std::ranges::max(runs, {}, &LevelledRun::level).level; level > 0; --level) {
    for (auto begin = runs.begin(); begin != runs.end();) {
      begin = std::find_if(begin, runs.end(), [&](const LevelledRun& run) { return run.level >= level; });
      const auto end = std::find_if(begin, runs.end(), [&](const LevelledRun& run) { return run.level < level; });
      std::reverse(std::exchange(begin, end), end);
    }
  }
}

std::vector<FriBidiLevel> embedding_levels(const std::vector<FriBidiChar>& characters, bool& right_to_left) {
  const auto length = static_cast<FriBidiStrIndex>(characters.size());
  std::vector<FriBidiCharType> types(characters.size());
  std::vector<FriBidiBracketType> brackets(characters.size());
  std::vector<FriBidiLevel> levels(characters.size());
  fribidi_get_bidi_types(characters.data(), length, types.data());
  fribidi_get_bracket_types(characters.data(), length, types.data(), brackets.data());
  FriBidiParType direction = FRIBIDI_PAR_ON;
  if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), length, &direction, levels.data()) == 0)
    throw std::bad_alloc();
  right_to_left = direction == FRIBIDI_PAR_RTL;
  return levels;
}

/// Cuts the text wherever its direction, script or face changes, and orders the pieces from left to right.
std::vector<LevelledRun> itemise(ShapedText& shaped, FontFinder* finder) {
  if (shaped.text.empty()) return {{{shaped.face, 0, 0}}};
  const auto characters = characters_of(shaped.text);
  std::vector<FriBidiChar> codes;
  codes.reserve(characters.size());
  for (const auto& [character, offset] : characters) codes.push_back(character);
  const std::vector<FriBidiLevel> levels = embedding_levels(codes, shaped.right_to_left);
  std::vector<LevelledRun> runs;
  hb_script_t run_script = HB_SCRIPT_COMMON;
  for (std::size_t i = 0; i < characters.size(); ++i) {
    const auto [character, offset] = characters[i];
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    const Face* face = script == HB_SCRIPT_INHERITED && !runs.empty() ? runs.back().run.face : shaped.face;
    if (!face->has_glyph(character)) face = built_in_fallback(character, *shaped.face);
    if (face == nullptr && finder != nullptr) face = finder->fallback_for(character, *shaped.face);
    if (face == nullptr) {
      shaped.missing += character;
      face = shaped.face;
    }
    const bool new_script = !is_shared_script(script) && !is_shared_script(run_script) && script != run_script;
    if (runs.empty() || runs.back().run.face != face || runs.back().level != levels[i] || new_script) {
      if (!runs.empty()) runs.back().run.end = offset;
      runs.push_back({{face, offset, shaped.text.size(), levels[i] % 2 != 0}, levels[i]});
    }
    if (!is_shared_script(script)) run_script = script;
  }
  put_in_visual_order(runs);
  return runs;
}

bool is_measured(char c) {
  return c >= BuiltInFont::first && c <= BuiltInFont::last;
}

Shaped shaped_from_measures(std::string_view text, const Face& face) {
  const BuiltInFont& font = *face.measured();
  ShapedText shaped{std::string(text), &face};
  std::vector<Glyph>& glyphs = shaped.runs.emplace_back(GlyphRun{shaped.face, 0, text.size()}).glyphs;
  glyphs.reserve(text.size());
  const double em = font.units_per_em;
  for (std::uint32_t i = 0; i < text.size(); ++i) {
    const int character = text[i] - BuiltInFont::first;
    if (i > 0) shaped.width += font.kerning.at(text[i - 1] - BuiltInFont::first).at(character) / em;
    glyphs.push_back({font.glyphs.at(character), i, static_cast<float>(shaped.width)});
    shaped.width += font.advances.at(character) / em;
  }
  return std::make_shared<const ShapedText>(std::move(shaped));
}

}  // namespace

Shaper Shaper::for_cells() {
  Shaper shaper;
  shaper.counts_cells_ = true;
  return shaper;
}

Shaped Shaper::shape(std::string_view text, const Face& face) {
  if (counts_cells_)
    return std::make_shared<const ShapedText>(
        ShapedText{.text = std::string(text), .face = &face, .width = cells_in(text) / 2.0});
  if (face.measured() != nullptr && std::ranges::all_of(text, is_measured)) return shaped_from_measures(text, face);
  auto& known = known_[&face];
  if (const auto found = known.find(text); found != known.end()) return found->second;
  auto shaped = std::make_shared<ShapedText>(ShapedText{std::string(text), &face});
  for (LevelledRun& item : itemise(*shaped, finder_)) shape_run(*shaped, std::move(item.run));
  if (known.size() == most_remembered) known.clear();
  known.emplace(shaped->text, shaped);
  return shaped;
}

void Shaper::fill_buffer(const ShapedText& shaped, const GlyphRun& run, bool with_ligatures) {
  // The features that CSS turns off with `font-variant-ligatures: none`. Those that a script requires stay on.
  static constexpr std::array<hb_feature_t, 3> no_ligatures{
      {{HB_TAG('l', 'i', 'g', 'a'), 0, 0, HB_FEATURE_GLOBAL_END},
       {HB_TAG('c', 'l', 'i', 'g'), 0, 0, HB_FEATURE_GLOBAL_END},
       {HB_TAG('c', 'a', 'l', 't'), 0, 0, HB_FEATURE_GLOBAL_END}}};
  if (!buffer_) buffer_ = owned(hb_buffer_create(), hb_buffer_destroy);
  hb_buffer_t* buffer = buffer_.get();
  hb_buffer_clear_contents(buffer);
  hb_buffer_add_utf8(buffer, shaped.text.data(), static_cast<int>(shaped.text.size()), static_cast<unsigned>(run.begin),
                     static_cast<int>(run.end - run.begin));
  hb_buffer_set_direction(buffer, run.right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
  hb_buffer_set_language(buffer, hb_language_from_string("und", -1));
  hb_buffer_guess_segment_properties(buffer);
  hb_shape(run.face->shaping_font(), buffer, no_ligatures.data(),
           with_ligatures ? 0 : static_cast<unsigned>(no_ligatures.size()));
  if (hb_buffer_allocation_successful(buffer) == 0) throw std::bad_alloc();
}

void Shaper::shape_run(ShapedText& shaped, GlyphRun run) {
  // A ligature would make "!=" and "->" look like other tokens.
  fill_buffer(shaped, run, false);
  hb_buffer_t* buffer = buffer_.get();
  unsigned count = 0;
  const hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer, &count);
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, nullptr);
  const double em = run.face->units_per_em();
  run.glyphs.reserve(count);
  for (unsigned i = 0; i < count; ++i) {
    run.glyphs.push_back({infos[i].codepoint, infos[i].cluster,
                          static_cast<float>(shaped.width + positions[i].x_offset / em),
                          static_cast<float>(-positions[i].y_offset / em)});
    // A viewer may have the glyph that this machine lacks, so it gets the room of a wide one.
    shaped.width += infos[i].codepoint == 0 ? 1 : positions[i].x_advance / em;
  }
  if (!run.face->is_built_in()) {
    fill_buffer(shaped, run, true);
    infos = hb_buffer_get_glyph_infos(buffer, &count);
    shaped.has_ligature |=
        !std::ranges::equal(std::span(infos, count), run.glyphs, {}, &hb_glyph_info_t::codepoint, &Glyph::id);
  }
  shaped.runs.push_back(std::move(run));
}

}  // namespace ebnf2svg
