#pragma once

#include "cli/console.h"
#include "read/read.h"

namespace ebnf2svg {

/// The named files, with `-` for standard input.
std::vector<Input> read_inputs(const std::vector<std::string>& paths, const Console& console);

/// `paths`, and each file that they import or try to.
std::vector<std::string> with_imports(const std::vector<std::string>& paths, const ReadOptions& options);

/// The path of an import, which counts from the folder of its importer. Nothing if it, or a link in it, leads out of
/// that folder.
std::optional<std::string> path_of_import(const std::string& importer, const std::string& relative);

}  // namespace ebnf2svg
