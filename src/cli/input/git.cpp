#include "cli/input/git.h"

#include <fmt/core.h>

#include <cstdlib>
#include <stdexcept>

#include "cli/system/files.h"
#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

using Path = std::filesystem::path;

/// In `folder`, git looks for the repository itself. Hooks and aliases export these variables, and with GIT_DIR alone
/// git would take any folder for the top of the working tree.
ProcessResult run_git(const std::optional<Path>& folder, std::vector<std::string> arguments) {
  const std::vector<std::string_view> location{"GIT_DIR",        "GIT_WORK_TREE",  "GIT_IMPLICIT_WORK_TREE",
                                               "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX"};
  if (folder) arguments.insert(arguments.begin(), {"-C", *folder});
  arguments.insert(arguments.begin(), {"git", "--literal-pathspecs"});
  return run_process(std::move(arguments), folder ? location : std::vector<std::string_view>(), limits::input_bytes);
}

std::string line_of(const ProcessResult& result) {
  return result.output.substr(0, result.output.rfind('\n'));
}

/// The top of the working tree that the environment names. A bare repository's paths start from our own folder.
std::optional<Path> top_from_environment() {
  if (std::getenv("GIT_DIR") == nullptr && std::getenv("GIT_WORK_TREE") == nullptr) return std::nullopt;
  if (!run_git(std::nullopt, {"rev-parse", "--git-dir"}).succeeded) return std::nullopt;
  const ProcessResult top = run_git(std::nullopt, {"rev-parse", "--show-toplevel"});
  return std::filesystem::weakly_canonical(top.succeeded ? Path(line_of(top)) : std::filesystem::current_path());
}

std::string words_of_git(const ProcessResult& attempt) {
  const std::string words = single_spaced(attempt.errors);
  return words.empty() ? "" : "; git says: " + words;
}

}  // namespace

GitFile::GitFile(std::string path) : path_(std::move(path)) {
  const Path file = std::filesystem::weakly_canonical(std::filesystem::absolute(path_));
  Path folder = file.parent_path();
  // The file's own folder may have been deleted.
  while (!std::filesystem::is_directory(folder)) folder = folder.parent_path();
  const ProcessResult search = run_git(folder, {"rev-parse", "--show-toplevel"});
  if (search.succeeded) folder_ = std::filesystem::weakly_canonical(line_of(search));

  // A working tree that is named outright wins, except over a repository inside it.
  const std::optional<Path> named = top_from_environment();
  const bool named_outright = std::getenv("GIT_WORK_TREE") != nullptr;
  if (named && holds(*named, file) && (!folder_ || (named_outright && holds(*folder_, *named)))) {
    folder_.reset();
  } else if (!folder_) {
    throw std::runtime_error(
        fmt::format("--rev: '{}' is not in a git repository that can be read{}", path_, words_of_git(search)));
  }
  path_from_top_ = file.lexically_relative(folder_ ? *folder_ : *named);
}

ProcessResult GitFile::git(std::vector<std::string> arguments) const {
  return run_git(folder_, std::move(arguments));
}

void GitFile::fail(const std::string& message, const ProcessResult& attempt) const {
  const bool shallow = line_of(git({"rev-parse", "--is-shallow-repository"})) == "true";
  throw std::runtime_error("--rev: " + message + words_of_git(attempt) +
                           (shallow ? "; this is a shallow clone, so try 'git fetch --unshallow'" : ""));
}

/// From here on git is given only the commit's number, never the user's text.
std::string GitFile::commit_of(const std::string& revision) const {
  // In two steps, since a suffix would become part of the text in `:/text`.
  ProcessResult found = revision.starts_with('-') || revision.starts_with('^')
                            ? ProcessResult()
                            : git({"rev-parse", "--verify", "--quiet", revision});
  if (found.succeeded) found = git({"rev-parse", "--verify", "--quiet", line_of(found) + "^{commit}"});
  if (!found.succeeded)
    fail(fmt::format("'{}' is not a revision of the repository that holds '{}'", revision, path_), found);
  return line_of(found);
}

std::optional<Input> GitFile::in_revision(const std::string& revision) const {
  const std::string commit = commit_of(revision);
  const ProcessResult listing = git({"ls-tree", "--full-tree", commit, "--", path_from_top_});
  if (listing.succeeded && listing.output.empty()) return std::nullopt;
  ProcessResult blob = git({"cat-file", "blob", commit + ":" + path_from_top_});
  // Output that was cut off at the limit is for the reader to refuse.
  if (!blob.succeeded && blob.output.size() <= limits::input_bytes)
    fail(fmt::format("'{}' cannot be read as a file in '{}'", path_, revision), blob);
  return Input{revision + ":" + path_, std::move(blob.output)};
}

std::string GitFile::merge_base(const std::string& one, const std::string& other) const {
  const ProcessResult base = git({"merge-base", commit_of(one), commit_of(other)});
  if (!base.succeeded) fail(fmt::format("'{}' and '{}' have no common ancestor", one, other), base);
  return line_of(base);
}

}  // namespace ebnf2svg
