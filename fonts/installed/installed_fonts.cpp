#include "fonts/installed/installed_fonts.h"

#include <filesystem>
#include <optional>
#include <span>
#include <stdexcept>
#include <system_error>

#include "fonts/harfbuzz_functions.h"
#include "fonts/installed/fontconfig_functions.h"
#include "fonts/owned.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

const FcChar8* fontconfig_text(const char* text) {
  return reinterpret_cast<const FcChar8*>(text);
}

std::string text_property(FcPattern* font, const char* property, int index = 0) {
  FcChar8* value = nullptr;
  return FcPatternGetString(font, property, index, &value) == FcResultMatch ? reinterpret_cast<const char*>(value) : "";
}

unsigned face_index(FcPattern* font) {
  int index = 0;
  return FcPatternGetInteger(font, FC_INDEX, 0, &index) == FcResultMatch ? static_cast<unsigned>(index) : 0;
}

auto request_for(const std::string& family, FontVariant variant) {
  auto pattern = owned(FcPatternCreate(), FcPatternDestroy);
  if (!pattern) throw std::bad_alloc();
  FcPatternAddString(pattern.get(), FC_FAMILY, fontconfig_text(family.c_str()));
  FcPatternAddInteger(pattern.get(), FC_WEIGHT, variant == FontVariant::Bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR);
  FcPatternAddInteger(pattern.get(), FC_SLANT, variant == FontVariant::Italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
  // Otherwise the choice would follow the user's locale, and so would the bytes of a figure.
  FcPatternAddString(pattern.get(), FC_LANG, fontconfig_text("en"));
  FcConfigSubstitute(nullptr, pattern.get(), FcMatchPattern);
  FcDefaultSubstitute(pattern.get());
  return pattern;
}

std::optional<std::string_view> generic_family_named(const std::string& name) {
  const std::string lower = ascii_lowercase(name);
  if (lower == "serif") return "serif";
  if (lower == "sans-serif" || lower == "sans" || lower == "sans serif") return "sans-serif";
  if (lower == "monospace" || lower == "mono" || lower == "monospaced") return "monospace";
  return std::nullopt;
}

/// What a viewer that lacks the font should use in its place.
std::string_view generic_family_of(FcPattern* font) {
  int spacing = FC_PROPORTIONAL;
  FcPatternGetInteger(font, FC_SPACING, 0, &spacing);
  return spacing == FC_PROPORTIONAL ? "sans-serif" : "monospace";
}

bool has_family(FcPattern* font, const std::string& family) {
  for (int i = 0; !text_property(font, FC_FAMILY, i).empty(); ++i) {
    if (FcStrCmpIgnoreCase(fontconfig_text(text_property(font, FC_FAMILY, i).c_str()),
                           fontconfig_text(family.c_str())) == 0)
      return true;
  }
  return false;
}

/// HarfBuzz reads only these formats, and colour bitmaps have no outline to embed.
bool is_usable(FcPattern* font) {
  FcBool outline = FcFalse;
  FcBool colour = FcFalse;
  FcPatternGetBool(font, FC_OUTLINE, 0, &outline);
  FcPatternGetBool(font, FC_COLOR, 0, &colour);
  const bool is_opentype =
      text_property(font, FC_FONTFORMAT) == "TrueType" || text_property(font, FC_FONTFORMAT) == "CFF";
  const bool is_compressed =
      text_property(font, FC_FILE).ends_with(".woff") || text_property(font, FC_FILE).ends_with(".woff2");
  return outline != FcFalse && colour == FcFalse && is_opentype && !is_compressed;
}

std::shared_ptr<FcFontSet> best_first(const std::string& family, FontVariant variant) {
  FcResult result = FcResultNoMatch;
  return owned(FcFontSort(nullptr, request_for(family, variant).get(), FcFalse, nullptr, &result), FcFontSetDestroy);
}

std::span<FcPattern*> fonts_in(const FcFontSet* set) {
  return set == nullptr ? std::span<FcPattern*>() : std::span(set->fonts, static_cast<std::size_t>(set->nfont));
}

}  // namespace

void InstalledFonts::add_file(const std::string& path) {
  FcConfigAppFontAddFile(nullptr, fontconfig_text(path.c_str()));
}

void InstalledFonts::turn_off_ligatures() {
  const char* rule = R"(<fontconfig><match target="font"><edit name="fontfeatures" mode="append">
    <string>liga off</string><string>clig off</string><string>calt off</string></edit></match></fontconfig>)";
  FcConfigParseAndLoadFromMemory(FcConfigGetCurrent(), fontconfig_text(rule), FcTrue);
}

const Face& InstalledFonts::face_in(const std::string& path, unsigned index, std::string_view generic) {
  if (const auto known = faces_.find({path, index}); known != faces_.end()) return known->second;
  Face face(hb_blob_create_from_file(path.c_str()), index, generic);
  if (hb_face_get_glyph_count(hb_font_get_face(face.shaping_font())) == 0)
    throw std::runtime_error("'" + path + "' is not a TrueType or OpenType font");
  return faces_.emplace(std::pair(path, index), std::move(face)).first->second;
}

const Face& InstalledFonts::open(const std::string& family_or_file, FontVariant variant) {
  const std::scoped_lock lock(mutex_);
  if (std::error_code ignored; std::filesystem::is_regular_file(family_or_file, ignored)) {
    add_file(family_or_file);
    return face_in(family_or_file, 0, "sans-serif");
  }
  const auto generic = generic_family_named(family_or_file);
  const auto sorted = best_first(generic ? std::string(*generic) : family_or_file, variant);
  const auto fonts = fonts_in(sorted.get());
  for (FcPattern* font : fonts) {
    // Fontconfig always offers something; only a generic name may be answered with another family.
    if ((generic || has_family(font, family_or_file)) && is_usable(font))
      return face_in(text_property(font, FC_FILE), face_index(font), generic.value_or(generic_family_of(font)));
  }
  throw std::runtime_error("'" + family_or_file +
                           "' is neither a font file nor an installed OpenType or TrueType family" +
                           (fonts.empty() ? "" : "; the nearest is '" + text_property(fonts[0], FC_FAMILY) + "'"));
}

const Face* InstalledFonts::fallback_for(char32_t character, const Face& chosen) {
  const std::scoped_lock lock(mutex_);
  const auto [sorted, is_new] = best_first_.try_emplace(variant_of(chosen));
  if (is_new) sorted->second = best_first("sans-serif", sorted->first);
  for (FcPattern* font : fonts_in(sorted->second.get())) {
    FcCharSet* characters = nullptr;
    const bool has_it = FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
                        FcCharSetHasChar(characters, character) != FcFalse;
    if (has_it && is_usable(font))
      return &face_in(text_property(font, FC_FILE), face_index(font), generic_family_of(font));
  }
  return nullptr;
}

}  // namespace ebnf2svg
