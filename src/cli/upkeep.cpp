#include "cli/upkeep.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <set>
#include <span>
#include <system_error>

#include "cli/json.h"
#include "grammar/text.h"
#include "render/provenance.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t largest_figure_bytes = std::size_t{64} << 20;

std::optional<Provenance> provenance_in(const std::filesystem::directory_entry& entry) {
  const std::filesystem::path extension = entry.path().extension();
  if (entry.is_symlink() || !entry.is_regular_file() ||
      (extension != ".svg" && extension != ".pdf" && extension != ".png"))
    return std::nullopt;
  try {
    return find_mark(read_file(entry.path(), largest_figure_bytes));
  } catch (const std::system_error&) {
    return std::nullopt;  // What we cannot read, we cannot know for ours.
  }
}

}  // namespace

std::vector<std::string> prune_orphans(const std::string& folder, const Workspace& workspace, const FileStems& stems,
                                       const Settings& settings) {
  // A rule that could not be read is not gone.
  if (!settings.prune || workspace.damaged || !std::filesystem::is_directory(folder)) return {};
  std::set<std::string> grammars;
  for (const std::string& input : settings.inputs) grammars.insert(provenance_of(file_name_of(input), "", "").grammar);
  std::set<std::string> living;
  for (const Rule& rule : workspace.grammar->rules) living.insert(provenance_of("", "", stems.at(rule.name)).stem);

  std::vector<std::string> orphans;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string stem = provenance_of("", "", entry.path().stem().string()).stem;
    const auto provenance = living.contains(stem) ? std::nullopt : provenance_in(entry);
    if (provenance && provenance->stem == stem && grammars.contains(provenance->grammar))
      orphans.push_back(entry.path());
  }
  std::ranges::sort(orphans);
  for (const std::string& orphan : settings.verify ? std::span<std::string>() : orphans) {
    if (std::remove(orphan.c_str()) != 0 && errno != ENOENT) throw_file_error("delete", orphan);
  }
  return orphans;
}

Status conclude(const Upkeep& upkeep, const std::string& what, const std::string& where, const Settings& settings,
                Console& console) {
  const auto current =
      static_cast<std::size_t>(std::ranges::count(upkeep.files, FileState::Current, &FileReport::found));
  const std::size_t wrong = upkeep.files.size() - current + upkeep.orphans.size();
  if (settings.json) console.print(to_json(upkeep, settings.verify));
  if (!settings.verify) {
    console.summarise(fmt::format("drew {} in {}{}{}", what, where,
                                  current > 0 ? fmt::format(" ({} unchanged)", counted(current, "file")) : "",
                                  upkeep.orphans.empty() ? "" : "; pruned " + counted(upkeep.orphans.size(), "file")));
    return Status::Success;
  }
  std::string list;
  for (const FileReport& file : upkeep.files) {
    if (file.found != FileState::Current)
      list += (file.found == FileState::Missing ? "missing: " : "stale: ") + visible(file.path) + "\n";
  }
  for (const std::string& orphan : upkeep.orphans) list += "orphaned: " + visible(orphan) + "\n";
  if (!settings.json) console.print(list);
  console.summarise(wrong == 0 ? fmt::format("up to date: {} in {}", what, where)
                               : fmt::format("out of date: {} in {}", counted(wrong, "file"), where));
  return wrong == 0 ? Status::Success : Status::Negative;
}

}  // namespace ebnf2svg
