#include "cli/output/file_report.h"

#include <fmt/format.h>

#include <algorithm>

#include "cli/output/json.h"
#include "cli/output/prune.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

std::string list_of_faults(const FileReport& report) {
  std::string list;
  for (const WrittenFile& file : report.files) {
    if (file.found != FileState::Current)
      list += (file.found == FileState::Missing ? "missing: " : "stale: ") + visible(file.path) + "\n";
  }
  for (const std::string& orphan : report.orphans) list += "orphaned: " + visible(orphan) + "\n";
  return list;
}

}  // namespace

Status finish_files(const Output& output, const FileWriter& writer, const std::string& what, const std::string& where,
                    Status status, const Settings& settings, Console& console, const std::vector<WrittenFile>& pages) {
  FileReport report{writer.written(output)};
  report.files.insert(report.files.end(), pages.begin(), pages.end());
  // After an error, a rule that is missing may only be unreadable.
  if (settings.prune && status == Status::Success && !output.stems.empty())
    report.orphans = prune(writer.path_of(output.figure_folder), {output.stems.begin(), output.stems.end()}, settings);
  if (!settings.verify) record_text_figures(writer.path_of(output.figure_folder), output);
  if (settings.json) console.print(to_json(report, settings.verify));

  const auto current =
      static_cast<std::size_t>(std::ranges::count(report.files, FileState::Current, &WrittenFile::found));
  if (!settings.verify) {
    const std::string left_out = to_text(output.omissions);
    console.summarise(fmt::format("{} {} in {}{}{}{}", settings.command == Command::Convert ? "wrote" : "drew", what,
                                  where, current > 0 ? fmt::format(" ({} unchanged)", counted(current, "file")) : "",
                                  report.orphans.empty() ? "" : "; pruned " + counted(report.orphans.size(), "file"),
                                  left_out.empty() ? "" : "; " + left_out));
    return status;
  }
  const std::size_t wrong = report.files.size() - current + report.orphans.size();
  if (!settings.json) console.print(list_of_faults(report));
  console.summarise(wrong == 0 ? fmt::format("up to date: {} in {}", what, where)
                               : fmt::format("out of date: {} in {}", counted(wrong, "file"), where));
  return with_answer(status, wrong == 0);
}

}  // namespace ebnf2svg
