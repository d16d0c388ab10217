#pragma once

#include <map>

#include "render/markup.h"
#include "render/options.h"

namespace ebnf2svg {

/// Writes the text of one figure in one of the three modes.
class SvgText {
 public:
  SvgText(const Figure& figure, TextMode mode);

  /// The font attributes that most texts share, for the root element.
  void write_defaults(Markup& svg) const;
  /// `@font-face` rules for the embedded subsets; nothing in the other modes.
  const std::string& font_faces() const { return font_faces_; }
  void write(Markup& svg, const Text& text, Colour colour) const;

 private:
  std::string family_list(const Face& face, const Text* text) const;

  TextMode mode_;
  const Face* usual_face_ = nullptr;
  double usual_size_ = 0;
  std::map<const Face*, std::string> embedded_families_;
  std::string font_faces_;
};

}  // namespace ebnf2svg
