#pragma once

#include "engine/figures/figure_maker.h"

namespace ebnf2svg {

/// The files that a command will make.
struct FilePlan {
  std::vector<const Rule*> rules;
  FileStems stems;
  std::vector<Format> formats;  ///< SVG if there is none.
  std::string figure_folder;
  std::vector<std::string> other_files;
  bool may_add_pages = false;
  bool prunable = false;             ///< The figures say which grammar they came from.
  std::vector<std::string> retired;  ///< Rules that no longer have figures, so that theirs may be pruned.
};

/// Gathers a command's files, or hands them to the sink as they come.
class OutputFiles {
 public:
  OutputFiles(FilePlan plan, Job& job);

  /// Adds the figure of the plan's rule `index` in each format. Tasks may call this side by side.
  void add_figure(std::size_t index, const FlowGraph& graph, const Linker& linker, FigureMaker& maker,
                  Diagnostics& warnings);
  /// The same for a figure that is laid out already, if no format is text.
  void add_figure(std::size_t index, const Figure& figure, FigureMaker& maker);
  /// Adds that rule's figure once more, cut into pages.
  void add_pages(std::size_t index, Book pages, FigureMaker& maker);
  void add_other(const std::string& name, std::string bytes);

  Output finish() &&;

 private:
  void add_drawn(std::size_t index, const Figure& figure, Format format, FigureMaker& maker);
  void add_text(std::size_t index, std::string text);
  std::string name_for(std::string_view stem, Format format) const;
  std::string provenance_for(const Rule& rule, std::string_view stem) const;
  OutputFile delivered(OutputFile file) const;

  FilePlan plan_;
  Job& job_;
  std::vector<std::vector<OutputFile>> figures_;  ///< Of each rule.
  std::vector<OutputFile> others_;
};

/// The files of a plan that has only figures. `graph_of` takes the index of a rule in it.
Output draw_files(FilePlan plan, const std::function<FlowGraph(std::size_t)>& graph_of, const Appearance& appearance,
                  const Linker& linker, Job& job);

}  // namespace ebnf2svg
