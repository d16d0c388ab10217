#include "cli/system/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <system_error>

namespace ebnf2svg {

bool Descriptor::close() {
  return number_ < 0 || ::close(std::exchange(number_, -1)) == 0;
}

void throw_file_error(std::string_view verb, const std::string& path) {
  const int number = errno;
  throw std::system_error(number, std::generic_category(), fmt::format("cannot {} '{}'", verb, path));
}

std::string read_all(int descriptor, const std::string& path, std::size_t most) {
  std::string bytes;
  std::array<char, 1 << 16> block;
  while (bytes.size() <= most) {
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw_file_error("read", path);
    if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
  }
  return bytes;
}

std::string read_file(const std::string& path, std::size_t most) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) throw_file_error("read", path);
  return read_all(file.get(), path, most);
}

int descriptor_of(std::FILE* stream) {
  return fileno(stream);
}

bool is_terminal(std::FILE* stream) {
  return isatty(fileno(stream)) != 0;
}

std::string temporary_file(std::string_view bytes) {
  std::FILE* file = std::tmpfile();
  if (file == nullptr || std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size() || std::fflush(file) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot write a temporary file");
  return "/dev/fd/" + std::to_string(fileno(file));
}

bool holds(const std::filesystem::path& folder, const std::filesystem::path& file) {
  const std::filesystem::path relative = file.lexically_relative(folder);
  return !relative.empty() && *relative.begin() != "..";
}

}  // namespace ebnf2svg
