#include "engine/figures/output_files.h"

#include <algorithm>
#include <set>
#include <utility>

#include "document/manual/manual.h"
#include "grammar/text.h"
#include "render/provenance.h"
#include "render/text_record.h"

namespace ebnf2svg {

OutputFiles::OutputFiles(FilePlan plan, Job& job) : plan_(std::move(plan)), job_(job), figures_(plan_.rules.size()) {
  if (plan_.formats.empty()) plan_.formats = {Format::Svg};
  if (job.services().sink == nullptr) return;
  std::vector<std::string> names = plan_.other_files;
  for (const Rule* rule : plan_.rules) {
    for (const Format format : plan_.formats) names.push_back(name_for(plan_.stems.at(rule->name), format));
    if (plan_.may_add_pages) names.push_back(name_for(paged_stem(plan_.stems.at(rule->name)), Format::Pdf));
  }
  job.services().sink->expect(names);
}

void OutputFiles::add_figure(std::size_t index, const FlowGraph& graph, const Linker& linker, FigureMaker& maker,
                             Diagnostics& warnings) {
  const Rule& rule = *plan_.rules[index];
  std::optional<Figure> figure;
  for (const Format format : plan_.formats) {
    if (format == Format::Text) {
      add_text(index, maker.draw_text(graph, rule, warnings));
    } else {
      add_drawn(index, figure ? *figure : figure.emplace(maker.draw(graph, rule, linker, warnings)), format, maker);
    }
  }
}

void OutputFiles::add_figure(std::size_t index, const Figure& figure, FigureMaker& maker) {
  for (const Format format : plan_.formats) add_drawn(index, figure, format, maker);
}

void OutputFiles::add_pages(std::size_t index, Book pages, FigureMaker& maker) {
  const Rule& rule = *plan_.rules[index];
  const std::string stem = paged_stem(plan_.stems.at(rule.name));
  pages.provenance = provenance_for(rule, stem);
  figures_[index].push_back(
      delivered({.name = name_for(stem, Format::Pdf), .rule = rule.name, .bytes = maker.render(pages)}));
}

void OutputFiles::add_other(const std::string& name, std::string bytes) {
  others_.push_back(delivered({.name = name, .bytes = std::move(bytes)}));
}

Output OutputFiles::finish() && {
  Output output{.figure_folder = plan_.figure_folder, .omissions = job_.omissions()};
  output.files.reserve(figures_.size() * plan_.formats.size() + others_.size());
  for (std::vector<OutputFile>& files : figures_) {
    output.rules += files.size() >= plan_.formats.size() ? 1 : 0;
    std::ranges::move(files, std::back_inserter(output.files));
  }
  std::ranges::move(others_, std::back_inserter(output.files));
  const std::set<std::string_view> retired(plan_.retired.begin(), plan_.retired.end());
  for (auto& [name, stem] : plan_.stems) {
    if (retired.contains(name)) continue;
    output.stems.push_back(paged_stem(stem));
    output.stems.push_back(std::move(stem));
  }
  return output;
}

void OutputFiles::add_drawn(std::size_t index, const Figure& figure, Format format, FigureMaker& maker) {
  const Rule& rule = *plan_.rules[index];
  const std::string& stem = plan_.stems.at(rule.name);
  figures_[index].push_back(delivered({.name = name_for(stem, format),
                                       .rule = rule.name,
                                       .bytes = maker.render(figure, rule, format, provenance_for(rule, stem))}));
}

void OutputFiles::add_text(std::size_t index, std::string text) {
  const Rule& rule = *plan_.rules[index];
  const std::string& stem = plan_.stems.at(rule.name);
  const std::string record = plan_.prunable ? text_record_line(provenance_for(rule, stem), text) : "";
  figures_[index].push_back(
      delivered({.name = name_for(stem, Format::Text), .rule = rule.name, .bytes = std::move(text), .record = record}));
}

std::string OutputFiles::name_for(std::string_view stem, Format format) const {
  std::string name = plan_.figure_folder.empty() ? "" : plan_.figure_folder + "/";
  name.append(stem).append(".").append(extension_of(format));
  return name;
}

std::string OutputFiles::provenance_for(const Rule& rule, std::string_view stem) const {
  if (!plan_.prunable) return "";
  return to_text(provenance_of(file_name_of(job_.sources().at(rule.span.source).name()), rule.name, stem));
}

OutputFile OutputFiles::delivered(OutputFile file) const {
  if (FileSink* sink = job_.services().sink) sink->put(file.name, std::exchange(file.bytes, {}));
  return file;
}

Output draw_files(FilePlan plan, const std::function<FlowGraph(std::size_t)>& graph_of, const Appearance& appearance,
                  const Linker& linker, Job& job) {
  const std::size_t count = plan.rules.size();
  OutputFiles files(std::move(plan), job);
  make_figures(count, appearance, job, [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
    files.add_figure(i, graph_of(i), linker, maker, warnings);
  });
  return std::move(files).finish();
}

}  // namespace ebnf2svg
