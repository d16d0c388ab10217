#include "layout/layout.h"

#include <algorithm>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "layout/captions.h"
#include "layout/fitter.h"
#include "layout/resolve.h"

namespace ebnf2svg {
namespace {

/// Notes under a narrow figure may run this wide before they wrap.
constexpr int least_note_width = 24 * em;

/// The figure is one unit larger than its shape; the small excess keeps 630 / 1.0 from rounding down.
int in_units(double px, double scale) {
  return static_cast<int>(std::min(px / scale + 1e-6, 1e8)) - 1;
}

std::string title_of(const FlowGraph& graph) {
  const auto argument = graph.parameter.empty() ? std::nullopt : std::optional(Argument{graph.parameter});
  return label_of(Node(CategoryBox{graph.name, argument}, {}, {}));
}

void add_caption(Shape& page, Caption caption, int margin) {
  caption.at = {margin, page.height};
  page.width = std::max(page.width, caption.width + 2 * margin);
  page.height += caption.height;
  page.captions.push_back(std::move(caption));
}

/// The title, the diagram with its entry and exit, and the notes.
Shape page_for(const FlowGraph& graph, Fitter& fitter, int width, bool titled) {
  const Metrics& metrics = fitter.metrics();
  const int margin = metrics.margin;
  const int room = width - 2 * margin;
  Shape page{.height = margin};
  if (titled) {
    add_caption(
        page, set_caption(fitter, {TextRole::Title, Anchor::Start}, title_of(graph), *fitter.style().faces.title, room),
        margin);
    page.height += metrics.title_gap;
  }
  const int exit_stub = std::max(metrics.exit_stub, metrics.arrow_length + metrics.link);
  const ShapePtr diagram = fitter.fit_closed(graph.root, room - metrics.entry_stub - exit_stub);
  // An arrowhead on a track along the very top or bottom needs room for its barbs.
  const int barb = static_cast<int>(metrics.arrow_half_width);
  const bool has_inner_arrows = fitter.style().arrows_throughout && !diagram->is_box();
  const auto barb_room = [&](int distance_to_edge) {
    return has_inner_arrows ? 1 : std::max(0, barb - distance_to_edge);
  };
  const GridPoint at{margin + metrics.entry_stub, page.height + barb_room(diagram->out.main)};
  const GridPoint exit{at.x + std::max(diagram->width, diagram->is_bare() ? metrics.empty_rule_width : 0) + exit_stub,
                       at.y + diagram->out.main};
  page.place(diagram, at);
  page.extend(diagram->in.moved_by(at.y), margin, at.x);
  page.extend(diagram->out.moved_by(at.y), at.x + diagram->width, exit.x);
  page.arrows.push_back({.tip = exit, .heading = east, .marks = diagram->out.marks()});
  page.width = std::max(page.width, exit.x + margin);
  page.height = at.y + diagram->height + barb_room(diagram->height - diagram->out.main);

  const int note_width = std::min(room, std::max(page.width - 2 * margin, least_note_width));
  if (!graph.notes.empty()) page.height += metrics.title_gap;
  for (const std::string& note : graph.notes)
    add_caption(page, set_note(fitter, visible(note), note_width, Anchor::Start), margin);
  page.height += margin;
  return page;
}

}  // namespace

LayoutOptions text_layout(const LayoutOptions& options, int columns, bool is_ascii) {
  return {.style = text_style(options.style, is_ascii),
          .font_size = em,
          .width = (columns - 1) * cell_width + 1.0,
          .title = options.title,
          .order = options.order,
          .shares_track = options.shares_track};
}

Figure lay_out(const FlowGraph& graph, const LayoutOptions& options, Shaper& shaper) {
  const double scale = options.font_size / em;
  const std::optional<double> height = options.height ? options.height : options.preferred_height;
  std::optional<Shape> best;
  for (const Packing packing : {Packing::Relaxed, Packing::Tight, Packing::Tightest}) {
    Fitter fitter(options.style, shaper, packing, options.order != Order::Free, options.shares_track);
    Shape page = page_for(graph, fitter, in_units(options.width, scale), options.title);
    if (!best || (page.height < best->height && page.width <= std::max(best->width, in_units(options.width, scale))))
      best = std::move(page);
    if (!height || best->height <= in_units(*height, scale)) break;
  }
  Figure figure = resolve(*best, options.style, scale);
  figure.rule = visible(graph.name);
  return figure;
}

FigureSize size_of(const Node& graph, const LayoutOptions& options, Shaper& shaper) {
  Fitter fitter(options.style, shaper, Packing::Relaxed, options.order != Order::Free, options.shares_track);
  const Shape page =
      page_for({.root = graph}, fitter, in_units(options.width, options.font_size / em), /*titled=*/false);
  FigureSize size{.height = (page.height + 1.0) / em};
  for (const int depth : page.wrap_depths) size.tangle += depth > 1 ? depth : 0;
  return size;
}

}  // namespace ebnf2svg
