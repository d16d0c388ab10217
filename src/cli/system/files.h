#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace ebnf2svg {

/// Owns a file descriptor. A negative one is no file.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }
  /// False, with `errno` set, if the system reports a failed write only now.
  bool close();

 private:
  int number_;
};

/// Throws std::system_error for `errno`, as "cannot <verb> '<path>': <reason>".
[[noreturn]] void throw_file_error(std::string_view verb, const std::string& path);

/// Stops soon after `most` bytes, so that an endless input is no danger.
std::string read_all(int descriptor, const std::string& path, std::size_t most);
std::string read_file(const std::string& path, std::size_t most);

int descriptor_of(std::FILE* stream);
bool is_terminal(std::FILE* stream);

/// The path of a file that holds `bytes`. It is in no folder, and lasts as long as the program.
std::string temporary_file(std::string_view bytes);

/// True if `file` lies in `folder` or below it, by their names alone.
bool holds(const std::filesystem::path& folder, const std::filesystem::path& file);

}  // namespace ebnf2svg
