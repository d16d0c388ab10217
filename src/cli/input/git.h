#pragma once

#include <filesystem>
#include <optional>

#include "cli/system/process.h"
#include "read/read.h"

namespace ebnf2svg {

/// A file's place in a git repository. It works from any folder, and from git's own hooks and aliases.
/// Each method throws std::runtime_error, with git's own words, for a repository or revision that cannot be read.
class GitFile {
 public:
  explicit GitFile(std::string path);

  /// The file as it was in `revision`; nothing if it was not there.
  std::optional<Input> in_revision(const std::string& revision) const;
  /// The commit at which two revisions parted.
  std::string merge_base(const std::string& one, const std::string& other) const;

 private:
  ProcessResult git(std::vector<std::string> arguments) const;
  std::string commit_of(const std::string& revision) const;
  [[noreturn]] void fail(const std::string& message, const ProcessResult& attempt) const;

  std::string path_;
  /// Where git is to find the repository; nothing if the environment names it.
  std::optional<std::filesystem::path> folder_;
  std::string path_from_top_;
};

}  // namespace ebnf2svg
