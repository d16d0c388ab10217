#include "cli/commands.h"
#include "cli/json.h"
#include "cli/selection.h"
#include "grammar/text.h"

namespace ebnf2svg {

Status list_command(const Settings& settings, Console& console) {
  const Workspace workspace = open_workspace(settings, console);
  const std::vector<const Rule*> rules = selected_rules(*workspace.flows, settings.rules, settings.excluded);
  const FileStems stems = file_stems(*workspace.grammar);
  std::string lines;
  for (const Rule* rule : rules) lines += visible(rule->name) + "\t" + stems.at(rule->name) + "\n";
  console.print(settings.json ? to_json(rules, stems) : lines);
  return workspace.status();
}

}  // namespace ebnf2svg
