#include "cli/output/prune.h"

#include <algorithm>
#include <filesystem>
#include <map>

#include "cli/system/files.h"
#include "cli/system/output_folder.h"
#include "grammar/text.h"
#include "render/escape.h"
#include "render/provenance.h"
#include "render/text_record.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t largest_figure_bytes = std::size_t{64} << 20;

using RecordLines = std::map<std::string, std::string>;

RecordLines record_in(const std::string& folder) {
  const std::string path = path_in(folder, std::string(text_record_name));
  std::error_code absent;
  return std::filesystem::is_regular_file(path, absent) ? text_record_lines(read_file(path, largest_figure_bytes))
                                                        : RecordLines();
}

std::optional<Provenance> provenance_in(const std::filesystem::directory_entry& entry, const RecordLines& record) {
  const std::filesystem::path extension = entry.path().extension();
  const auto line = extension == ".txt" ? record.find(percent_encoded(entry.path().stem().string())) : record.end();
  if (entry.is_symlink() || !entry.is_regular_file() ||
      (extension != ".svg" && extension != ".pdf" && extension != ".png" && line == record.end()))
    return std::nullopt;
  try {
    const std::string bytes = read_file(entry.path(), largest_figure_bytes);
    return line != record.end() ? recorded_provenance(line->second, bytes) : find_provenance(bytes);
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

  const RecordLines record = record_in(folder);
  std::vector<std::string> orphans;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string stem = entry.path().stem().string();
    const auto provenance = stems.contains(stem) ? std::nullopt : provenance_in(entry, record);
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

void record_text_figures(const std::string& folder, const Output& output) {
  RecordLines lines;
  for (const OutputFile& file : output.files) lines.merge(text_record_lines(file.record));
  if (lines.empty()) return;
  RecordLines earlier = record_in(folder);
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == ".txt")
      lines.insert(earlier.extract(percent_encoded(entry.path().stem().string())));
  }
  std::string record = "# The text figures that ebnf2svg --prune may delete.\n";
  for (const auto& [stem, line] : lines) record += line + "\n";
  OutputFolder(folder, {}, {}, /*read_only=*/false).put(std::string(text_record_name), record);
}

}  // namespace ebnf2svg
