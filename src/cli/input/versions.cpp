#include "cli/input/versions.h"

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>

#include "cli/input/git.h"
#include "cli/input/inputs.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

/// What it imports comes from the same revision.
std::optional<Input> input_in(const std::string& revision, const std::string& path) {
  std::optional<Input> input = GitFile(path).in_revision(revision);
  if (input)
    input->open_import = [=](const std::string& relative) {
      const std::optional<std::string> import = path_of_import(path, relative);
      return import ? input_in(revision, *import) : std::nullopt;
    };
  return input;
}

/// An empty `revision` is the working tree.
Version version_at(const std::string& revision, const std::vector<std::string>& paths, const Console& console) {
  Version version{(revision.empty() ? "" : revision + ":") + joined(paths, " ")};
  for (const std::string& path : paths) {
    if (revision.empty() && std::filesystem::exists(path)) version.inputs.push_back(read_inputs({path}, console)[0]);
    if (auto input = revision.empty() ? std::nullopt : input_in(revision, path))
      version.inputs.push_back(std::move(*input));
  }
  return version;
}

/// Where the dots of `A..B` stand. Those in the text of `:/text` or `A^{/text}` make no range.
std::size_t range_dots(std::string_view revision) {
  int depth = 0;
  for (std::size_t at = 0; at < revision.size() && !revision.starts_with(":/"); ++at) {
    depth += static_cast<int>(revision[at] == '{') - static_cast<int>(revision[at] == '}');
    if (depth == 0 && revision.substr(at).starts_with("..")) return at;
  }
  return std::string_view::npos;
}

std::array<Version, 2> versions_from_git(const Settings& settings, const Console& console) {
  std::string old_revision = settings.revision;
  std::string new_revision;
  if (const std::size_t dots = range_dots(old_revision); dots != std::string::npos) {
    const bool since_parting = old_revision.compare(dots, 3, "...") == 0;
    const auto or_head = [](const std::string& revision) { return revision.empty() ? "HEAD" : revision; };
    new_revision = or_head(old_revision.substr(dots + (since_parting ? 3 : 2)));
    old_revision = or_head(old_revision.substr(0, dots));
    if (since_parting) old_revision = GitFile(settings.inputs[0]).merge_base(old_revision, new_revision);
  }
  std::array versions{version_at(old_revision, settings.inputs, console),
                      version_at(new_revision, settings.inputs, console)};
  if (versions[0].inputs.empty() && versions[1].inputs.empty()) {
    throw std::runtime_error(fmt::format("'{}' exists in neither version", joined(settings.inputs, "', '")));
  }
  return versions;
}

}  // namespace

std::array<Version, 2> versions_to_compare(const Settings& settings, const Console& console) {
  const std::vector<std::string>& paths = settings.inputs;
  if (settings.revision.empty() && (paths.size() != 2 || (paths[0] == "-" && paths[1] == "-"))) {
    throw std::runtime_error("diff takes an old and a new grammar, or a grammar and --rev");
  }
  std::array<Version, 2> versions;
  if (settings.revision.empty()) {
    for (std::size_t i = 0; i < 2; ++i) versions.at(i) = {paths[i], read_inputs({paths[i]}, console)};
  } else {
    versions = versions_from_git(settings, console);
  }
  for (Version& version : versions) {
    version.title = visible(version.title);
    // git difftool passes /dev/null for a file that is new or deleted.
    std::erase_if(version.inputs, [](const Input& input) { return trimmed(input.bytes).empty(); });
  }
  return versions;
}

}  // namespace ebnf2svg
