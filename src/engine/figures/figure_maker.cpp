#include "engine/figures/figure_maker.h"

#include <fmt/format.h>

#include <set>

#include "grammar/print.h"
#include "grammar/text.h"
#include "render/drawing_stamp.h"
#include "render/svg.h"
#include "render/text/rows.h"
#include "render/text/text_figure.h"

namespace ebnf2svg {
namespace {

void warn_of_size(const Figure& figure, const LayoutOptions& page, const Rule& rule, Diagnostics& warnings) {
  constexpr double tolerance = 0.01;
  if (figure.width > page.width + tolerance) {
    warnings.push_back(
        warning_at(rule.span, fmt::format("'{}' nests too deeply for a width of {:.0f}px; its figure is {:.0f}px wide",
                                          rule.name, page.width, figure.width)));
  }
  if (page.height && figure.height > *page.height + tolerance) {
    warnings.push_back(warning_at(
        rule.span, fmt::format("'{}' does not fit a height of {:.0f}px at this width; its figure is {:.0f}px tall",
                               rule.name, *page.height, figure.height)));
  }
}

void warn_of_missing_glyphs(const Figure& figure, const Rule& rule, Diagnostics& warnings) {
  std::set<char32_t> missing;
  for_each_text(figure, [&](const Text& text) {
    for (const TextLine& line : text.lines) missing.insert(line.shaped->missing.begin(), line.shaped->missing.end());
  });
  if (missing.empty()) return;
  const std::string others = missing.size() > 1 ? " and " + counted(missing.size() - 1, "other character") : "";
  warnings.push_back(warning_at(rule.span, fmt::format("no installed font has a glyph for U+{:04X} '{}'{} in '{}'",
                                                       static_cast<std::uint32_t>(*missing.begin()),
                                                       to_utf8(*missing.begin()), others, rule.name)));
}

}  // namespace

Figure FigureMaker::linked_figure(const FlowGraph& graph, const Rule& rule, const Linker& linker,
                                  const LayoutOptions& layout) {
  Figure figure = lay_out(graph, layout, shaper_);
  figure.description = print_rule(rule);
  for (Drawing* drawing : {&figure.main, &figure.notes}) {
    for (Box& box : drawing->boxes) {
      if (linker && !box.rule.empty()) box.link = linker(box.rule);
    }
  }
  return figure;
}

Figure FigureMaker::draw(const FlowGraph& graph, const Rule& rule, const Linker& linker, Diagnostics& warnings) {
  Figure figure = linked_figure(graph, rule, linker, appearance_.layout);
  warn_of_size(figure, appearance_.layout, rule, warnings);
  warn_of_missing_glyphs(figure, rule, warnings);
  return figure;
}

std::string FigureMaker::draw_text(const FlowGraph& graph, const Rule& rule, Diagnostics& warnings) {
  const Figure figure = lay_out(graph, appearance_.text_layout, cell_shaper_);
  if (figure.width > appearance_.text_layout.width) {
    warnings.push_back(
        warning_at(rule.span, fmt::format("'{}' nests too deeply for {} columns; its figure takes {}", rule.name,
                                          appearance_.characters.columns, column_at(figure.width, figure) + 1)));
  }
  return to_characters(figure, appearance_.characters);
}

std::string FigureMaker::draw_text(const FlowGraph& graph, bool coloured) {
  constexpr int indent = 2;
  LayoutOptions layout = appearance_.text_layout;
  layout.title = false;
  layout.width -= indent * cell_width;
  TextOptions characters = appearance_.characters;
  characters.is_coloured = coloured;
  return to_characters(lay_out(graph, layout, cell_shaper_), characters);
}

std::string FigureMaker::render(const Figure& figure, const Rule& rule, Format format, std::string_view provenance) {
  if (format == Format::Svg) return to_svg(figure, appearance_.render, provenance);
  const RenderOptions& options = appearance_.painted;
  try {
    return stamped(format == Format::Pdf ? renderer().to_pdf(figure, options, provenance)
                                         : renderer().to_png(figure, options, provenance),
                   drawing_digest(figure, format, options, provenance));
  } catch (const std::length_error& error) {
    throw LocatedError(rule.span, fmt::format("'{}' cannot be drawn: {}", rule.name, error.what()));
  }
}

std::string FigureMaker::render(const Book& book) {
  try {
    return stamped(renderer().to_pdf(book, appearance_.painted), drawing_digest(book, appearance_.painted));
  } catch (const std::length_error& error) {
    throw std::runtime_error(std::string("a figure of the document cannot be drawn: ") + error.what());
  }
}

std::string FigureMaker::svg_for_page(const Figure& figure) const {
  return to_svg(figure, appearance_.in_page);
}

std::string FigureMaker::svg_for_page(const FlowGraph& graph, const Rule& rule, const Linker& linker,
                                      std::optional<double> width) {
  LayoutOptions layout = appearance_.layout;
  layout.width = width.value_or(layout.width);
  return svg_for_page(linked_figure(graph, rule, linker, layout));
}

Renderer& FigureMaker::renderer() {
  if (!services_.make_renderer) throw std::runtime_error("PDF and PNG need a renderer, and none was given");
  if (!renderer_) renderer_ = services_.make_renderer();
  return *renderer_;
}

void make_figures(std::size_t count, const Appearance& appearance, Job& job, const FigureTask& task) {
  std::vector<std::optional<FigureMaker>> makers(job.services().workers);
  job.run_tasks(count, [&](std::size_t index, std::size_t worker, Diagnostics& warnings) {
    std::optional<FigureMaker>& maker = makers.at(worker);
    task(index, maker ? *maker : maker.emplace(appearance, job.services()), warnings);
  });
}

}  // namespace ebnf2svg
