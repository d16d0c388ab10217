#include "cli/system/process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "cli/system/files.h"

extern "C" char** environ;  // NOLINT(readability-redundant-declaration): not every unistd.h declares it.

namespace ebnf2svg {
namespace {

struct Pipe {
  Descriptor reading;
  Descriptor writing;
};

Pipe make_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category());
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

std::vector<char*> environment_without(const std::vector<std::string_view>& hidden) {
  std::vector<char*> kept;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    if (std::ranges::count(hidden, setting.substr(0, setting.find('='))) == 0) kept.push_back(*entry);
  }
  kept.push_back(nullptr);
  return kept;
}

/// Reads from both at once, since the child may fill either first.
void read_both(std::array<Descriptor, 2> pipes, const std::array<std::string*, 2>& texts, std::size_t most) {
  std::array<char, 1 << 16> block;
  while (pipes[0] || pipes[1]) {
    std::array<pollfd, 2> waiting{{{pipes[0].get(), POLLIN, 0}, {pipes[1].get(), POLLIN, 0}}};
    if (poll(waiting.data(), waiting.size(), -1) < 0 && errno != EINTR) return;
    for (std::size_t i = 0; i < pipes.size(); ++i) {
      if (waiting.at(i).revents == 0) continue;
      const ssize_t count = read(pipes.at(i).get(), block.data(), block.size());
      if (count > 0) texts.at(i)->append(block.data(), static_cast<std::size_t>(count));
      if (count == 0 || (count < 0 && errno != EINTR) || texts.at(i)->size() > most) pipes.at(i).close();
    }
  }
}

}  // namespace

ProcessResult run_process(std::vector<std::string> arguments, const std::vector<std::string_view>& hidden,
                          std::size_t most) {
  std::vector<char*> words;
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);

  Pipe output = make_pipe();
  Pipe errors = make_pipe();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output.writing.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.writing.get(), STDERR_FILENO);
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environment_without(hidden).data());
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw std::system_error(failure, std::generic_category(), "cannot run " + arguments[0]);
  output.writing.close();
  errors.writing.close();

  ProcessResult result;
  read_both({std::move(output.reading), std::move(errors.reading)}, {&result.output, &result.errors}, most);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  result.succeeded = status == 0;
  return result;
}

}  // namespace ebnf2svg
