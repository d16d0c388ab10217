#include "cli/system/output_folder.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <system_error>
#include <tuple>

#include "cli/system/signals.h"
#include "grammar/text.h"
#include "render/drawing_stamp.h"

namespace ebnf2svg {
namespace {

constexpr mode_t readable_by_all = 0666;

bool write_all(const Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(file.get(), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

using FileIdentity = std::pair<dev_t, ino_t>;

std::optional<FileIdentity> identity_of(int folder, const std::string& path) {
  struct stat status {};
  if (fstatat(folder, path.c_str(), &status, 0) != 0) return std::nullopt;
  return FileIdentity{status.st_dev, status.st_ino};
}

}  // namespace

OutputFolder::OutputFolder(std::string path, const std::vector<std::string>& names,
                           const std::vector<std::string>& inputs, bool read_only)
    : path_(std::move(path)), read_only_(read_only) {
  const std::string folder = path_.empty() ? "." : path_;
  std::error_code error;
  is_new_ = !read_only && std::filesystem::create_directories(folder, error);
  if (error) throw std::system_error(error, fmt::format("cannot create the folder '{}'", folder));
  folder_ = Descriptor(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (!folder_ && !(read_only && errno == ENOENT)) throw_file_error("open the folder", folder);
  if (!folder_ || is_new_) return;

  std::vector<FileIdentity> sources;
  for (const std::string& input : inputs) {
    if (const auto identity = identity_of(AT_FDCWD, input)) sources.push_back(*identity);
  }
  for (const std::string& name : names) {
    if (std::ranges::find(sources, identity_of(folder_.get(), name)) != sources.end()) {
      throw std::runtime_error(
          fmt::format("'{}' is an input, and would be overwritten; choose another --out", path_of(name)));
    }
  }
}

std::string path_in(const std::string& folder, const std::string& name) {
  return folder + (folder.empty() || folder.ends_with('/') ? "" : "/") + name;
}

FileState OutputFolder::state_of(const std::string& name, std::string_view bytes) const {
  struct stat status {};
  if (is_new_ || !folder_ || fstatat(folder_.get(), name.c_str(), &status, 0) != 0) return FileState::Missing;
  if (!S_ISREG(status.st_mode))
    throw std::runtime_error(fmt::format("cannot write '{}': it is not a regular file", path_of(name)));

  const Descriptor file(openat(folder_.get(), name.c_str(), O_RDONLY | O_CLOEXEC));
  // Another version of Cairo may need more bytes for the same drawing, but not this many.
  const std::size_t most = 16 * bytes.size() + (std::size_t{1} << 20);
  return file && show_the_same(read_all(file.get(), path_of(name), most), bytes) ? FileState::Current
                                                                                 : FileState::Stale;
}

FileState OutputFolder::put(const std::string& name, std::string_view bytes) const {
  const FileState state = state_of(name, bytes);
  if (read_only_ || state == FileState::Current) return state;
  if (state != FileState::Missing || !write_unnamed_and_link(name, bytes)) write_beside_and_rename(name, bytes);
  return state;
}

/// This changes the folder once, and a rename thrice; threads have to take turns at that.
bool OutputFolder::write_unnamed_and_link([[maybe_unused]] const std::string& name,
                                          [[maybe_unused]] std::string_view bytes) const {
#ifdef O_TMPFILE
  const Descriptor file(openat(folder_.get(), ".", O_WRONLY | O_TMPFILE | O_CLOEXEC, readable_by_all));
  if (!file || !write_all(file, bytes)) return false;
  if (linkat(file.get(), "", folder_.get(), name.c_str(), AT_EMPTY_PATH) == 0) return true;
  // Before Linux 6.10, that is for root alone.
  const std::string unnamed = "/proc/self/fd/" + std::to_string(file.get());
  return linkat(AT_FDCWD, unnamed.c_str(), folder_.get(), name.c_str(), AT_SYMLINK_FOLLOW) == 0;
#else
  return false;
#endif
}

void OutputFolder::write_beside_and_rename(const std::string& name, std::string_view bytes) const {
  const DeferredInterrupts deferred;
  struct stat old {};
  const bool replaces =
      !is_new_ && fstatat(folder_.get(), name.c_str(), &old, AT_SYMLINK_NOFOLLOW) == 0 && S_ISREG(old.st_mode);
  const mode_t mode = replaces ? old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO) : readable_by_all;
  std::string temporary;
  Descriptor file;
  for (int attempt = 0; !file; ++attempt) {
    temporary = fmt::format(".ebnf2svg-{}-{:x}-{}.tmp", getpid(), stable_hash(name), attempt);
    file = Descriptor(openat(folder_.get(), temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    if (!file && errno != EEXIST) throw_file_error("write", path_of(name));
  }
  // The umask may have narrowed the mode. A file system that has no owners or modes is no reason to fail.
  if (replaces) {
    std::ignore = fchown(file.get(), old.st_uid, old.st_gid);
    std::ignore = fchmod(file.get(), mode);
  }
  if (write_all(file, bytes) && file.close() &&
      renameat(folder_.get(), temporary.c_str(), folder_.get(), name.c_str()) == 0)
    return;
  const int reason = errno;
  unlinkat(folder_.get(), temporary.c_str(), 0);
  errno = reason;
  throw_file_error("write", path_of(name));
}

}  // namespace ebnf2svg
