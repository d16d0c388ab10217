#pragma once

#include <optional>

#include "flow/figure_size.h"
#include "flow/flow_grammar.h"
#include "fonts/shaper.h"
#include "layout/figure.h"
#include "layout/style.h"

namespace ebnf2svg {

/// Lengths are in px.
struct LayoutOptions {
  Style style = style_of(StyleName::Wirth);
  double font_size = 14;
  double width = 720;
  std::optional<double> height;
  /// Without `height`, one to aim for that it is no fault to miss.
  std::optional<double> preferred_height;
  bool title = true;
  Order order = Order::Free;
  bool shares_track = true;  ///< With bridges and open lists, which draw a box once that the graph has twice.
};

/// `options` for a figure in characters. It must be measured by `Shaper::for_cells`.
LayoutOptions text_layout(const LayoutOptions& options, int columns, bool is_ascii);

/// The figure is wider than `options.width` only if it nests too deeply for that, and taller than `options.height` only
/// if the width leaves no room for columns. The caller fills in its description and links.
Figure lay_out(const FlowGraph& graph, const LayoutOptions& options, Shaper& shaper);

/// What `lay_out` would give, without a title or notes, and without packing it to any height.
FigureSize size_of(const Node& graph, const LayoutOptions& options, Shaper& shaper);

}  // namespace ebnf2svg
