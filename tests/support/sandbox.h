#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace ebnf2svg::testing {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// A fresh folder that is the working directory for as long as this lives.
class Sandbox {
 public:
  Sandbox();
  ~Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;

 private:
  std::filesystem::path before_;
  std::filesystem::path folder_;
};

/// Runs the program in this process.
Outcome run_program(const std::vector<std::string>& arguments, const std::string& input = "");

/// What another program prints; fails the test unless it succeeds.
std::string output_of(const std::string& command);

void save(const std::filesystem::path& path, const std::string& bytes);
std::string load(const std::filesystem::path& path);
/// The names in a folder, sorted, with spaces between; empty if there is no such folder.
std::string listing(const std::filesystem::path& folder);

/// A file of the project's own.
std::string project_file(const std::string& path);

std::size_t occurrences(std::string_view text, std::string_view part);

}  // namespace ebnf2svg::testing
