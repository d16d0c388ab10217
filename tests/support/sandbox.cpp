#include "tests/support/sandbox.h"

#include <fstream>
#include <set>

#include "cli/run.h"
#include "cli/system/files.h"
#include "fonts/owned.h"
#include "tests/support/catch.h"

namespace ebnf2svg::testing {
namespace {

constexpr std::size_t any_size = std::size_t{1} << 30;

std::string written_to(std::FILE* file) {
  std::rewind(file);
  return read_all(fileno(file), "a captured stream", any_size);
}

}  // namespace

Sandbox::Sandbox() : before_(std::filesystem::current_path()) {
  std::string name = std::filesystem::temp_directory_path() / "ebnf2svg-test-XXXXXX";
  folder_ = mkdtemp(name.data());
  std::filesystem::current_path(folder_);
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::current_path(before_, ignored);
  std::filesystem::remove_all(folder_, ignored);
}

Outcome run_program(const std::vector<std::string>& arguments, const std::string& input) {
  const auto in = owned(std::tmpfile(), std::fclose);
  const auto out = owned(std::tmpfile(), std::fclose);
  const auto err = owned(std::tmpfile(), std::fclose);
  REQUIRE(std::fwrite(input.data(), 1, input.size(), in.get()) == input.size());
  std::rewind(in.get());
  const int status = run(arguments, {in.get(), out.get(), err.get()});
  return {status, written_to(out.get()), written_to(err.get())};
}

std::string output_of(const std::string& command) {
  std::FILE* pipe = popen((command + " 2>&1").c_str(), "r");
  std::string output = read_all(fileno(pipe), command, any_size);
  INFO(command << "\n" << output);
  REQUIRE(pclose(pipe) == 0);
  return output;
}

void save(const std::filesystem::path& path, const std::string& bytes) {
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path());
  std::ofstream(path, std::ios::binary) << bytes;
}

std::string load(const std::filesystem::path& path) {
  return read_file(path, any_size);
}

std::string listing(const std::filesystem::path& folder) {
  std::set<std::string> names;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) names.insert(entry.path().filename());
  return joined({names.begin(), names.end()}, " ");
}

std::string project_file(const std::string& path) {
  return EBNF2SVG_SOURCE_DIR "/" + path;
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + part.size())) ++count;
  return count;
}

}  // namespace ebnf2svg::testing
