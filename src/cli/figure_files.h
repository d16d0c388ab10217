#pragma once

#include "cli/output_folder.h"
#include "cli/studio.h"

namespace ebnf2svg {

struct FileReport {
  std::string rule;
  std::string path;
  FileState found = FileState::Missing;
};

/// The files of some rules' figures in one folder.
class FigureFiles {
 public:
  /// `others` are further files that the command will put in the folder. Nothing is written under `--verify`.
  FigureFiles(const std::string& folder, const std::vector<const Rule*>& rules, const FileStems& stems,
              const Settings& settings, std::vector<std::string> others = {});

  const OutputFolder& folder() const { return folder_; }
  const std::vector<Format>& formats() const { return formats_; }

  /// Renders the figure of `rules[index]` in each format, and puts it in place. Threads may call this side by side.
  /// `grammar_file` goes into the mark by which `--prune` knows the figure; with none it is never pruned.
  void put(std::size_t index, const Figure& figure, Draughtsman& draughtsman, std::string_view grammar_file);

  /// One for each file that `put` has dealt with, in order.
  std::vector<FileReport> reports() const;

 private:
  std::vector<std::string> file_names(std::vector<std::string> others) const;

  const std::vector<const Rule*>& rules_;
  const FileStems& stems_;
  std::vector<Format> formats_;
  OutputFolder folder_;
  std::vector<FileReport> reports_;
};

/// The files that a command must not overwrite.
std::vector<std::string> files_read(const Settings& settings);

std::vector<Format> chosen_formats(const Settings& settings);

/// The mark for the figure of `rule`; nothing without a `grammar_file`.
std::string mark_for(const Rule& rule, const FileStems& stems, std::string_view grammar_file);

/// The name, without its folder, of the file that defines `rule`.
std::string grammar_file_of(const Rule& rule, const Workspace& workspace);

}  // namespace ebnf2svg
