#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/versions.h"
#include "cli/output/json.h"
#include "cli/output/printed_figures.h"
#include "grammar/text.h"

namespace ebnf2svg {

Status diff_command(const Settings& settings, Console& console) {
  const bool prints = prints_figures(settings);
  const auto [old_version, new_version] = versions_to_compare(settings, console);
  FileWriter writer(settings.out.value_or(""), settings);
  const Host host(settings, console, &writer);
  const DiffOptions diff{.writes_review = settings.out && !prints,
                         .writes_report = !settings.json,
                         .colours_report = console.output_is_coloured()};
  const Result<Changes> result = compare_versions(old_version, new_version, diff, host.options(), host.services());
  const Status status = report(result, console);
  if (!result.value) return status;
  const Changes& changes = *result.value;
  console.print(settings.json ? to_json(changes) : changes.report);
  if (changes.review)
    console.summarise("wrote " + counted(changes.review->rules, "figure") + ", summary.md and " +
                      writer.path_of("index.html"));
  return with_answer(status, settings.fails_only_on_loss ? changes.loses_nothing : changes.differences.empty());
}

}  // namespace ebnf2svg
