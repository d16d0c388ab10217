#include "tests/support/figures.h"

#include <algorithm>
#include <set>

#include "engine/order.h"
#include "fonts/installed/installed_fonts.h"
#include "layout/layout.h"
#include "render/cairo/cairo_renderer.h"
#include "render/svg.h"
#include "tests/support/catch.h"
#include "tests/support/clearance.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {

Order order_in(StyleName style_name) {
  return style_name == StyleName::Wirth ? Order::Free : Order::Significant;
}

Options layout_for(StyleName style_name, double width) {
  return {.style = style_name, .width = width, .title = false};
}

Figure figure_of(const std::string& text, const Options& options) {
  static InstalledFonts fonts;
  return value_of(lay_out_figures({{"g", text}}, options, {.fonts = &fonts})).at(0);
}

Figure figure_of(const FlowGraph& graph, const Options& options) {
  const Style style = style_of(options.style.value());
  Shaper shaper;
  return lay_out(graph,
                 {.style = style,
                  .width = options.width.value(),
                  .height = options.height,
                  .title = false,
                  .order = ordering_for({}, style, Purpose::Figures).layout},
                 shaper);
}

std::string rendered(const Figure& figure, Format format, const RenderOptions& options, std::string_view provenance) {
  if (format == Format::Svg) return to_svg(figure, options, provenance);
  const auto renderer = make_cairo_renderer();
  return format == Format::Pdf ? renderer->to_pdf(figure, options, provenance)
                               : renderer->to_png(figure, options, provenance);
}

const Box& box_in(const Figure& figure, const std::string& label) {
  const auto box = std::ranges::find(figure.main.boxes, label, text_in);
  if (box == figure.main.boxes.end()) FAIL("no box shows " << label);
  return *box;
}

std::size_t distinct(const Figure& figure, double Rect::*coordinate) {
  std::set<double> values;
  for (const Box& box : figure.main.boxes) values.insert(box.rect.*coordinate);
  return values.size();
}

}  // namespace ebnf2svg::testing
