#pragma once

#include <string>
#include <vector>

#include "cli/system/files.h"

namespace ebnf2svg {

enum class FileState { Missing, Stale, Current };

std::string path_in(const std::string& folder, const std::string& name);

/// The one place where files are written. Safe to share between threads.
class OutputFolder {
 public:
  /// Creates the folder unless `read_only` is set. Throws if it cannot, or if one of `names` is one of `inputs`.
  OutputFolder(std::string path, const std::vector<std::string>& names, const std::vector<std::string>& inputs,
               bool read_only);

  std::string path_of(const std::string& name) const { return path_in(path_, name); }

  /// Makes the file hold `bytes`, whole or not at all, unless the folder is read-only. A file that shows the same
  /// already is not touched, and one that is replaced keeps its mode. Returns the state in which it was found.
  FileState put(const std::string& name, std::string_view bytes) const;

 private:
  FileState state_of(const std::string& name, std::string_view bytes) const;

  /// False, with nothing changed, if the name is taken or the system cannot do it.
  bool write_unnamed_and_link(const std::string& name, std::string_view bytes) const;
  void write_beside_and_rename(const std::string& name, std::string_view bytes) const;

  std::string path_;
  bool read_only_;
  bool is_new_ = false;
  Descriptor folder_;
};

}  // namespace ebnf2svg
