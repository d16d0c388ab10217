#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "fonts/built_in_font.h"

struct hb_blob_t;
struct hb_font_t;

namespace ebnf2svg {

/// One step of a glyph's outline, in ems, with y pointing down. Its verb and points are those of an SVG path.
struct OutlineStep {
  char verb = 'Z';
  std::vector<std::pair<double, double>> points;
};

/// One font face. Immutable, so threads share it.
class Face {
 public:
  /// `stand_ins` is a CSS font list for viewers that lack the face.
  Face(const BuiltInFont& font, std::string_view stand_ins);
  /// A built-in face that has not been measured, whose `bytes` must outlive it.
  Face(std::string_view bytes, std::string_view stand_ins);
  /// Takes over one reference to the blob.
  Face(hb_blob_t* owned_blob, unsigned index, std::string_view stand_ins);

  /// Safe between single quotes in CSS.
  const std::string& family() const { return family_; }
  const std::string& stand_ins() const { return stand_ins_; }
  bool is_built_in() const { return is_built_in_; }
  bool bold() const { return bold_; }
  bool italic() const { return italic_; }
  std::string_view bytes() const { return bytes_; }
  unsigned index() const { return index_; }
  double units_per_em() const { return units_per_em_; }
  const BuiltInFont* measured() const { return measured_; }
  hb_font_t* shaping_font() const;

  bool has_glyph(char32_t character) const;
  std::vector<OutlineStep> outline(std::uint32_t glyph) const;
  /// A font file with just these characters.
  std::string subset(const std::set<char32_t>& characters) const;

 private:
  struct ShapingFont {
    std::once_flag opened;
    std::shared_ptr<hb_font_t> font;
  };

  std::shared_ptr<ShapingFont> shaping_ = std::make_shared<ShapingFont>();
  const BuiltInFont* measured_ = nullptr;
  std::string_view bytes_;
  unsigned index_ = 0;
  double units_per_em_ = 0;
  std::string family_;
  std::string stand_ins_;
  bool is_built_in_ = false;
  bool bold_ = false;
  bool italic_ = false;
};

}  // namespace ebnf2svg
