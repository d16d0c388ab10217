#include "cli/output/file_writer.h"

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

std::string subfolder_of(const std::string& name) {
  const std::size_t slash = name.rfind('/');
  return slash == std::string::npos ? "" : name.substr(0, slash);
}

}  // namespace

void FileWriter::expect(const std::vector<std::string>& names) {
  std::vector<std::string> files_read = settings_.inputs;
  files_read.insert(files_read.end(),
                    {settings_.css_file, settings_.config_file, settings_.token_font, settings_.name_font});
  files_read.insert(files_read.end(), settings_.text_files.begin(), settings_.text_files.end());
  std::map<std::string, std::vector<std::string>> by_subfolder{{"", {}}};
  found_.reserve(names.size());
  for (const std::string& name : names) {
    by_subfolder[subfolder_of(name)].emplace_back(file_name_of(name));
    found_[name] = FileState::Missing;
  }
  for (const auto& [subfolder, files] : by_subfolder)
    subfolders_.try_emplace(subfolder, subfolder.empty() ? folder_ : path_of(subfolder), files, files_read,
                            settings_.verify);
}

void FileWriter::put(const std::string& name, std::string bytes) {
  found_.at(name) = subfolders_.at(subfolder_of(name)).put(std::string(file_name_of(name)), bytes);
}

void FileWriter::put_all(Output& output) {
  std::vector<std::string> names;
  for (const OutputFile& file : output.files) names.push_back(file.name);
  if (!names.empty()) expect(names);
  for (OutputFile& file : output.files) put(file.name, std::exchange(file.bytes, {}));
}

std::vector<WrittenFile> FileWriter::written(const Output& output) const {
  std::vector<WrittenFile> files;
  files.reserve(output.files.size());
  for (const OutputFile& file : output.files) files.push_back({file.rule, path_of(file.name), found_.at(file.name)});
  return files;
}

}  // namespace ebnf2svg
