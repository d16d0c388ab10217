#include "cli/watch.h"

#include <chrono>
#include <filesystem>
#include <thread>
#include <utility>

namespace ebnf2svg {
namespace {

constexpr std::chrono::milliseconds polling_interval{50};

using FileVersion = std::pair<std::filesystem::file_time_type, std::uintmax_t>;

/// Looking by name, rather than watching the open file, follows editors that save by replacing it.
std::vector<FileVersion> versions_of(const std::vector<std::string>& paths) {
  std::vector<FileVersion> versions;
  std::error_code absent;
  for (const std::string& path : paths)
    versions.emplace_back(std::filesystem::last_write_time(path, absent), std::filesystem::file_size(path, absent));
  return versions;
}

}  // namespace

void watch_files(const std::function<std::vector<std::string>()>& find_paths, const std::function<void()>& redraw) {
  while (true) {
    // An edit may change which files are imported.
    const std::vector<std::string> paths = find_paths();
    const std::vector<FileVersion> drawn = versions_of(paths);
    if (find_paths() != paths) continue;
    redraw();
    // A save may take several steps, so wait until the files are at rest.
    for (std::vector<FileVersion> seen = drawn;;) {
      std::this_thread::sleep_for(polling_interval);
      const std::vector<FileVersion> now = versions_of(paths);
      if (std::exchange(seen, now) == now && now != drawn) break;
    }
  }
}

}  // namespace ebnf2svg
