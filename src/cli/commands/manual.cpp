#include <filesystem>

#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/file_report.h"
#include "grammar/text.h"

namespace ebnf2svg {

Status manual_command(const Settings& settings, Console& console) {
  const std::filesystem::path file = settings.out.value_or("");
  ManualOptions manual = settings.manual;
  manual.file_name = file.filename();
  FileWriter writer(file.parent_path(), settings);
  const Host host(settings, console, &writer);
  const Result<Output> result =
      make_manual(read_inputs(settings.inputs, console), manual, host.options(), host.services());
  const Status status = report(result, console);
  if (!result.value) return status;
  return finish_files(*result.value, writer, counted(result.value->rules, "rule"), file, status, settings, console);
}

}  // namespace ebnf2svg
