#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/versions.h"
#include "cli/output/json.h"
#include "document/review/review.h"
#include "grammar/text.h"

namespace ebnf2svg {

Status diff_command(const Settings& settings, Console& console) {
  if (settings.out == "-")
    throw std::runtime_error("--out names the folder for the review; it cannot be standard output");
  const auto [old_version, new_version] = versions_to_compare(settings, console);
  FileWriter writer(settings.out.value_or(""), settings);
  const Host host(settings, console, &writer);
  const Result<Changes> result = compare_versions(old_version, new_version, {.writes_review = settings.out.has_value()},
                                                  host.options(), host.services());
  const Status status = report(result, console);
  if (!result.value) return status;
  const Changes& changes = *result.value;
  console.print(settings.json ? to_json(changes.differences)
                              : review_text(changes.differences, console.output_is_coloured()));
  if (changes.review)
    console.summarise("wrote " + counted(changes.review->rules, "figure") + ", summary.md and " +
                      writer.path_of("index.html"));
  return with_answer(status, changes.differences.empty());
}

}  // namespace ebnf2svg
