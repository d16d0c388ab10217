#include <fmt/core.h>

#include <stdexcept>

#include "cli/commands.h"
#include "cli/heap.h"
#include "cli/selection.h"
#include "cli/upkeep.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

void check_fit_for_standard_output(std::size_t figures, const Settings& settings, const Console& console) {
  const std::vector<Format> formats = chosen_formats(settings);
  if (figures != 1 || formats.size() != 1) {
    throw std::runtime_error(fmt::format(
        "--out - takes one figure, but this would make {}; choose with --rule and --format", figures * formats.size()));
  }
  if (settings.verify || settings.prune || settings.json)
    throw std::runtime_error("--out - does not go with --verify, --prune or --json");
  if (formats[0] != Format::Svg && console.output_is_terminal())
    throw std::runtime_error("a PDF or PNG would garble the terminal; redirect it to a file");
}

}  // namespace

Status draw_command(const Settings& settings, Console& console) {
  Workspace workspace = open_workspace(settings, console);
  std::vector<const Rule*> rules = selected_rules(*workspace.flows, settings.rules, settings.excluded);
  // They outlive the tasks: a thread that frees what another allocated would hold up that one's heap.
  std::vector<FlowGraph> graphs = graphs_of(rules, workspace, settings, console);
  const FileStems stems = file_stems(*workspace.grammar);
  const Linker linker = template_linker(settings.link, stems);
  const std::string out = settings.out.value_or("figs");
  Studio studio(settings, workspace, console);

  if (out == "-") {
    check_fit_for_standard_output(rules.size(), settings, console);
    const Rule& rule = *rules[0];
    std::string bytes;
    const Diagnostics said = studio.run(1, [&](std::size_t, Draughtsman& draughtsman, Diagnostics& warnings) {
      const std::string mark = mark_for(rule, stems, grammar_file_of(rule, workspace));
      bytes = draughtsman.render(draughtsman.draw(graphs[0], rule, linker, warnings), rule, chosen_formats(settings)[0],
                                 mark);
    });
    report_or_stop(said, workspace, settings, console);
    console.print(bytes);
    return workspace.status();
  }

  FigureFiles files(out, rules, stems, settings);
  const Diagnostics said =
      studio.run(rules.size(), [&](std::size_t i, Draughtsman& draughtsman, Diagnostics& warnings) {
        files.put(i, draughtsman.draw(graphs[i], *rules[i], linker, warnings), draughtsman,
                  grammar_file_of(*rules[i], workspace));
      });
  report_or_stop(said, workspace, settings, console);
  const Upkeep upkeep{files.reports(), prune_orphans(out, workspace, stems, settings)};
  const Status status = workspace.status(
      conclude(upkeep, counted(upkeep.files.size() / files.formats().size(), "figure"), out, settings, console));
  free_later(std::make_shared<std::pair<Workspace, std::vector<FlowGraph>>>(std::move(workspace), std::move(graphs)));
  return status;
}

}  // namespace ebnf2svg
