#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "read/read.h"

namespace ebnf2svg {

/// The file at `path` as it was in `revision`; nothing if it was not there. Works from any folder, and runs no shell.
/// Throws std::runtime_error if git is missing, the file is in no repository, or the revision is unknown.
std::optional<Input> file_in_revision(const std::string& path, const std::string& revision);

/// The commit at which two revisions of the repository that holds `path` parted.
std::string merge_base(const std::string& path, const std::string& one, const std::string& other);

}  // namespace ebnf2svg
