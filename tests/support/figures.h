#pragma once

#include <string>
#include <string_view>

#include "engine/engine.h"
#include "flow/rewrites/rewrites.h"

namespace ebnf2svg::testing {

/// The order in which a style keeps branches.
Order order_in(StyleName style_name);

/// Without a title.
Options layout_for(StyleName style_name, double width = 720);
/// The figure of the first rule, with this machine's fonts to fall back on.
Figure figure_of(const std::string& text, const Options& options = {});
/// For a graph that no text gives.
Figure figure_of(const FlowGraph& graph, const Options& options);
std::string rendered(const Figure& figure, Format format, const RenderOptions& options = {},
                     std::string_view provenance = "");

/// The first box that shows `label`.
const Box& box_in(const Figure& figure, const std::string& label);

/// How many different values the boxes have for `coordinate`.
std::size_t distinct(const Figure& figure, double Rect::*coordinate);

}  // namespace ebnf2svg::testing
