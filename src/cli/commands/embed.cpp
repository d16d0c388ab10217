#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <set>
#include <stdexcept>

#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/file_report.h"
#include "cli/system/files.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const std::string& page) {
  return fs::absolute(page).lexically_normal().parent_path();
}

/// Beside the topmost page, so that a site generator copies it.
std::string usual_folder(const std::vector<std::string>& pages) {
  fs::path common = folder_of(pages[0]);
  for (const std::string& page : pages) {
    while (*folder_of(page).lexically_relative(common).begin() == "..") common = common.parent_path();
  }
  return (common / "figs").lexically_proximate(fs::current_path());
}

std::vector<EmbeddingPage> pages_for(const Settings& settings, const std::string& folder, const Console& console) {
  std::vector<EmbeddingPage> pages;
  std::set<fs::path> seen;
  for (const std::string& name : settings.inputs) {
    if (name == "-") throw std::runtime_error("embed changes its pages, so none can be standard input");

    Input page = read_inputs({name}, console)[0];
    const std::string extension = ascii_lowercase(fs::path(name).extension().string());
    if (extension != ".md" && extension != ".markdown" && extension != ".mdx")
      throw std::runtime_error(fmt::format("'{0}' is no Markdown page; for a grammar, write --grammar {0}", name));
    const std::string path = fs::absolute(folder).lexically_normal().lexically_relative(folder_of(name));
    if (seen.insert(fs::canonical(name)).second)
      pages.push_back({std::move(page), path == "." ? "" : path_in(path, "")});
  }
  return pages;
}

WrittenFile put_page(const Input& page, const std::string& bytes, const Settings& settings) {
  if (bytes == page.bytes) return {.path = page.name, .found = FileState::Current};
  if (read_file(page.name, limits::input_bytes) != page.bytes)
    throw std::runtime_error(fmt::format("'{}' has just changed, and is left as it is", page.name));
  // A link to the page stays a link.
  const fs::path file = fs::canonical(page.name);
  return {.path = page.name,
          .found = OutputFolder(file.parent_path(), {}, {}, settings.verify).put(file.filename(), bytes)};
}

}  // namespace

Status embed_command(const Settings& settings, Console& console) {
  if (settings.out == "-")
    throw std::runtime_error("embed changes its pages, and --out names the folder of their figures");
  const std::string folder = settings.out.value_or(usual_folder(settings.inputs));
  const std::vector<EmbeddingPage> pages = pages_for(settings, folder, console);
  const Host host(settings, console);
  Result<Embedding> result =
      embed_figures(pages, read_inputs(settings.grammars, console), host.options(), host.services());
  const Status status = report(result, console);
  if (!result.value) return status;

  Settings with_grammars = settings;
  std::ranges::copy(settings.grammars, std::back_inserter(with_grammars.inputs));
  FileWriter writer(folder, with_grammars);
  writer.put_all(result.value->figures);
  std::vector<WrittenFile> written;
  for (std::size_t i = 0; i < pages.size(); ++i)
    written.push_back(put_page(pages[i].page, result.value->pages[i], settings));
  return finish_files(result.value->figures, writer, counted(result.value->figures.rules, "figure"),
                      counted(pages.size(), "page"), status, with_grammars, console, written);
}

}  // namespace ebnf2svg
