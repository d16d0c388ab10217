#pragma once

#include "engine/figures/appearance.h"

namespace ebnf2svg {

/// Takes flow graphs to finished figures. Each thread needs its own.
class FigureMaker {
 public:
  FigureMaker(const Appearance& appearance, const Services& services)
      : appearance_(appearance), services_(services), shaper_(services.fonts) {}

  /// Warns, at `rule`, of a figure that is too large for the page and of characters that no font has.
  Figure draw(const FlowGraph& graph, const Rule& rule, const Linker& linker, Diagnostics& warnings);
  /// The figure in characters. Warns, at `rule`, if it is too wide.
  std::string draw_text(const FlowGraph& graph, const Rule& rule, Diagnostics& warnings);
  /// Untitled, for a report.
  std::string draw_text(const FlowGraph& graph, bool coloured);
  /// Throws LocatedError, at `rule`, past the limits of the format.
  std::string render(const Figure& figure, const Rule& rule, Format format, std::string_view provenance);
  std::string render(const Book& book);

  std::string svg_for_page(const Figure& figure) const;
  /// Draws a figure whose faults, if any, have been reported for another copy of it.
  std::string svg_for_page(const FlowGraph& graph, const Rule& rule, const Linker& linker,
                           std::optional<double> width = std::nullopt);

  Shaper& shaper() { return shaper_; }

 private:
  Figure linked_figure(const FlowGraph& graph, const Rule& rule, const Linker& linker, const LayoutOptions& layout);
  Renderer& renderer();

  const Appearance& appearance_;
  const Services& services_;
  Shaper shaper_;
  Shaper cell_shaper_ = Shaper::for_cells();
  std::unique_ptr<Renderer> renderer_;
};

using FigureTask = std::function<void(std::size_t index, FigureMaker& maker, Diagnostics& warnings)>;

/// Runs the tasks as `Job::run_tasks` does, each with the maker of its thread.
void make_figures(std::size_t count, const Appearance& appearance, Job& job, const FigureTask& task);

}  // namespace ebnf2svg
