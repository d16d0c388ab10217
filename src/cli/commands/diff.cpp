#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/versions.h"
#include "cli/output/json.h"
#include "cli/output/printed_figures.h"
#include "document/review/review.h"
#include "grammar/text.h"
#include "render/text/text_figure.h"

namespace ebnf2svg {

Status diff_command(const Settings& settings, Console& console) {
  const bool prints = prints_figures(settings);
  const auto [old_version, new_version] = versions_to_compare(settings, console);
  FileWriter writer(settings.out.value_or(""), settings);
  const Host host(prints ? for_printing(settings, console) : settings, console, &writer);
  const Result<Changes> result = compare_versions(
      old_version, new_version, {.writes_review = settings.out.has_value() && !prints, .draws_text = prints},
      host.options(), host.services());
  const Status status = report(result, console);
  if (!result.value) return status;
  const Changes& changes = *result.value;
  console.print(settings.json ? to_json(changes.differences)
                              : review_text(changes.differences, console.output_is_coloured()));
  if (!changes.text_figures.empty())
    console.print("\n" + joined(changes.text_figures, "\n") + "\n" + legend_of_changes(settings.characters));
  if (changes.review)
    console.summarise("wrote " + counted(changes.review->rules, "figure") + ", summary.md and " +
                      writer.path_of("index.html"));
  return with_answer(status, changes.differences.empty());
}

}  // namespace ebnf2svg
