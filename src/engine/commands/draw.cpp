#include "analysis/check/typos.h"
#include "engine/figures/output_files.h"
#include "engine/selection.h"

namespace ebnf2svg {

Result<Output> draw(const std::vector<Input>& inputs, const Options& options, const Services& services) {
  return Job(options, services).run<Output>([&](Job& job, auto& output) {
    const LoadedGrammar loaded = load_grammar(inputs, Purpose::Figures, job);
    job.report(warn_of_undefined(*loaded.grammar));
    Selection chosen = select_rules(*loaded.flows, job);
    const FileStems stems = file_stems(*loaded.grammar);
    const auto graph_of = [&](std::size_t i) { return std::move(chosen.graphs[i]); };
    output = draw_files({.rules = chosen.rules,
                         .stems = stems,
                         .formats = options.formats,
                         .prunable = true,
                         .retired = retired_rules(*loaded.flows, options)},
                        graph_of, appearance_for(loaded, job), template_linker(options.link, stems), job);
  });
}

Result<std::vector<Figure>> lay_out_figures(const std::vector<Input>& inputs, const Options& options,
                                            const Services& services) {
  return Job(options, services).run<std::vector<Figure>>([&](Job& job, auto& result) {
    const LoadedGrammar loaded = load_grammar(inputs, Purpose::Figures, job);
    const Selection chosen = select_rules(*loaded.flows, job);
    const FileStems stems = file_stems(*loaded.grammar);
    const Linker linker = template_linker(options.link, stems);
    std::vector<Figure> figures(chosen.rules.size());
    make_figures(figures.size(), appearance_for(loaded, job), job,
                 [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
                   figures[i] = maker.draw(chosen.graphs[i], *chosen.rules[i], linker, warnings);
                 });
    result = std::move(figures);
  });
}

Result<std::vector<FlowGraph>> flow_graphs(const std::vector<Input>& inputs, const Options& options) {
  return Job(options, {}).run<std::vector<FlowGraph>>([&](Job& job, auto& graphs) {
    graphs = select_rules(*load_grammar(inputs, Purpose::Figures, job).flows, job).graphs;
  });
}

Result<std::vector<ListedRule>> list_rules(const std::vector<Input>& inputs, const Options& options) {
  return Job(options, {}).run<std::vector<ListedRule>>([&](Job& job, auto& result) {
    const LoadedGrammar loaded = load_grammar(inputs, Purpose::Figures, job);
    const FileStems stems = file_stems(*loaded.grammar);
    const std::vector<const Rule*> figures = selected_rules(*loaded.flows, options.rules, options.excluded);
    auto holders = options.condense ? loaded.flows->holders(figures) : decltype(loaded.flows->holders(figures))();
    for (const Rule* rule : figures) holders[rule] = rule;
    const bool lists_all = options.condense && options.rules.empty() && options.excluded.empty();
    std::vector<ListedRule> listed;
    for (const Rule* rule : rules_of(*loaded.grammar)) {
      const auto holder = holders.find(rule);
      if (holder != holders.end() || lists_all)
        listed.push_back({rule->name, stems.at(rule->name),
                          holder != holders.end() ? std::optional(stems.at(holder->second->name)) : std::nullopt});
    }
    result = std::move(listed);
  });
}

}  // namespace ebnf2svg
