#pragma once

#include <map>
#include <unordered_map>

#include "cli/settings.h"
#include "cli/system/output_folder.h"

namespace ebnf2svg {

struct WrittenFile {
  std::string rule;
  std::string path;
  FileState found = FileState::Missing;
};

/// Puts the engine's files into a folder. Under `--verify` it only compares them with what is there.
class FileWriter final : public FileSink {
 public:
  FileWriter(std::string folder, const Settings& settings) : folder_(std::move(folder)), settings_(settings) {}

  void expect(const std::vector<std::string>& names) override;
  void put(const std::string& name, std::string bytes) override;

  /// For files that were made without a sink. With none, not even the folder is made.
  void put_all(Output& output);

  std::string path_of(const std::string& name) const { return path_in(folder_, name); }
  std::vector<WrittenFile> written(const Output& output) const;

 private:
  std::string folder_;
  const Settings& settings_;
  std::map<std::string, OutputFolder> subfolders_;  ///< The folder itself has the empty name.
  std::unordered_map<std::string, FileState> found_;
};

}  // namespace ebnf2svg
