#pragma once

#include "cli/console.h"
#include "cli/output/file_writer.h"

namespace ebnf2svg {

struct FileReport {
  std::vector<WrittenFile> files;
  std::vector<std::string> orphans;  ///< Deleted, or under `--verify` only found.
};

/// Ends a command that writes files: prunes if asked to, and prints the JSON, the list of `--verify` or the summary.
/// `what` was drawn to `where`, with `status` so far.
Status finish_files(const Output& output, const FileWriter& writer, const std::string& what, const std::string& where,
                    Status status, const Settings& settings, Console& console,
                    const std::vector<WrittenFile>& pages = {});

}  // namespace ebnf2svg
