#pragma once

#include "cli/figure_files.h"

/// What `--verify` and `--prune` do once the figures have been dealt with.
namespace ebnf2svg {

struct Upkeep {
  std::vector<FileReport> files;
  std::vector<std::string> orphans;  ///< Deleted, or under `--verify` only found.
};

/// Under `--prune`, deletes the figures in `folder` that carry our mark, came from a grammar of the same file name, and
/// belong to no rule any more.
std::vector<std::string> prune_orphans(const std::string& folder, const Workspace& workspace, const FileStems& stems,
                                       const Settings& settings);

/// Prints the JSON, the list of `--verify` or the summary. `what` was drawn to `where`.
Status conclude(const Upkeep& upkeep, const std::string& what, const std::string& where, const Settings& settings,
                Console& console);

}  // namespace ebnf2svg
