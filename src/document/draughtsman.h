#pragma once

#include <functional>

#include "grammar/diagnostic.h"
#include "layout/layout.h"
#include "render/renderer.h"

namespace ebnf2svg {

struct Appearance {
  LayoutOptions layout;
  RenderOptions render;
  RenderOptions in_page;  ///< For the figures inside an HTML page.
};

/// Gives the link for a rule's category boxes, or nothing.
using Linker = std::function<std::string(const std::string& rule)>;

/// Takes flow graphs to finished figures. Each thread needs its own.
class Draughtsman {
 public:
  Draughtsman(const Appearance& appearance, InstalledFonts& fonts)
      : appearance_(appearance), shaper_(fonts), renderer_(appearance.render) {}

  /// Warns, at `rule`, of a figure that is too large for the page and of characters that no font has.
  Figure draw(const FlowGraph& graph, const Rule& rule, const Linker& linker, Diagnostics& warnings);
  /// Throws LocatedError, at `rule`, past the limits of PNG.
  std::string render(const Figure& figure, const Rule& rule, Format format, std::string_view mark = "");

  std::string svg_for_page(const Figure& figure) const;
  /// Draws a figure whose faults, if any, have been reported for another copy of it.
  std::string svg_for_page(const FlowGraph& graph, const Rule& rule, const Linker& linker);

 private:
  const Appearance& appearance_;
  Shaper shaper_;
  Renderer renderer_;
};

}  // namespace ebnf2svg
