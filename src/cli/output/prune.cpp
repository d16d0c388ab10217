#include "cli/output/prune.h"

#include <algorithm>
#include <filesystem>

#include "cli/system/files.h"
#include "grammar/text.h"
#include "render/escape.h"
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
    return find_provenance(read_file(entry.path(), largest_figure_bytes));
  } catch (const std::system_error&) {
    return std::nullopt;  // What we cannot read, we cannot know for ours.
  }
}

}  // namespace

std::vector<std::string> prune(const std::string& folder, const std::set<std::string>& stems,
                               const Settings& settings) {
  if (!std::filesystem::is_directory(folder)) return {};
  std::set<std::string> grammars;
  for (const std::string& input : settings.inputs) grammars.insert(percent_encoded(file_name_of(input)));

  std::vector<std::string> orphans;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string stem = entry.path().stem().string();
    const auto provenance = stems.contains(stem) ? std::nullopt : provenance_in(entry);
    if (provenance && provenance->stem == percent_encoded(stem) && grammars.contains(provenance->grammar))
      orphans.push_back(entry.path());
  }
  std::ranges::sort(orphans);
  if (settings.verify) return orphans;
  for (const std::string& orphan : orphans) {
    if (std::remove(orphan.c_str()) != 0 && errno != ENOENT) throw_file_error("delete", orphan);
  }
  return orphans;
}

}  // namespace ebnf2svg
