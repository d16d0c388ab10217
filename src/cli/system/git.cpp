#include "cli/system/git.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <system_error>

#include "cli/system/files.h"
#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

struct Pipe {
  Descriptor reading;
  Descriptor writing;
};

Pipe make_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw_file_error("run", "git");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// Where git is to run for `path`, and the path from there. The file's own folder may have been deleted.
std::pair<std::string, std::string> git_place(const std::string& path) {
  const std::filesystem::path file = std::filesystem::weakly_canonical(std::filesystem::absolute(path));
  std::filesystem::path folder = file.parent_path();
  while (!std::filesystem::is_directory(folder)) folder = folder.parent_path();
  return {folder, "./" + file.lexically_relative(folder).string()};
}

/// What git prints; nothing if it fails. Its complaints are dropped, since the caller knows better what to say.
std::optional<std::string> git(const std::string& folder, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"git", "-C", folder, "--literal-pathspecs"});
  std::vector<char*> words;
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);

  Pipe output = make_pipe();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output.writing.get(), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int failure = posix_spawnp(&child, "git", &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw std::system_error(failure, std::generic_category(), "--rev needs git, which cannot be run");

  output.writing.close();
  std::string printed = read_all(output.reading.get(), "git", limits::input_bytes);
  output.reading.close();
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  // Output that was cut off at the limit is for the reader to refuse.
  return status == 0 || printed.size() > limits::input_bytes ? std::optional(std::move(printed)) : std::nullopt;
}

/// From here on git is given only the commit's number, never the user's text.
std::string commit_of(const std::string& revision, const std::string& folder, const std::string& path) {
  const auto commit = revision.starts_with('-')
                          ? std::nullopt
                          : git(folder, {"rev-parse", "--verify", "--quiet", revision + "^{commit}"});
  if (commit && !commit->starts_with('^')) return std::string(trimmed(*commit));
  if (!git(folder, {"rev-parse", "--git-dir"}))
    throw std::runtime_error(fmt::format("--rev: '{}' is not in a git repository that can be read", path));
  throw std::runtime_error(
      fmt::format("--rev: '{}' is not a revision of the repository that holds '{}'", revision, path));
}

}  // namespace

std::optional<Input> file_in_revision(const std::string& path, const std::string& revision) {
  const auto [folder, file] = git_place(path);
  const std::string commit = commit_of(revision, folder, path);
  const auto listing = git(folder, {"ls-tree", commit, "--", file});
  if (listing && listing->empty()) return std::nullopt;
  auto bytes = git(folder, {"cat-file", "blob", commit + ":" + file});
  if (!bytes) throw std::runtime_error(fmt::format("git cannot read '{}' as a file in '{}'", path, revision));
  return Input{revision + ":" + path, std::move(*bytes)};
}

std::string merge_base(const std::string& path, const std::string& one, const std::string& other) {
  const std::string folder = git_place(path).first;
  const auto base = git(folder, {"merge-base", commit_of(one, folder, path), commit_of(other, folder, path)});
  if (!base) throw std::runtime_error(fmt::format("--rev: '{}' and '{}' have no common ancestor", one, other));
  return std::string(trimmed(*base));
}

}  // namespace ebnf2svg
