#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/json.h"
#include "grammar/visible.h"

namespace ebnf2svg {

Status list_command(const Settings& settings, Console& console) {
  const auto result = list_rules(read_inputs(settings.inputs, console), settings);
  const Status status = report(result, console);
  if (!result.value) return status;
  std::string lines;
  for (const auto& [name, stem, figure] : *result.value) lines += visible(name) + "\t" + figure.value_or("") + "\n";
  console.print(settings.json ? to_json(*result.value) : lines);
  return status;
}

}  // namespace ebnf2svg
