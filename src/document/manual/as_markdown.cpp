#include <fmt/core.h>
#include <fmt/format.h>

#include "document/html.h"
#include "document/manual/manual.h"
#include "document/markdown.h"
#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

std::string markdown_link(const ManualEntry& entry) {
  return fmt::format("[{}]({})", markdown_text(entry.name), fragment_for(entry.stem));
}

std::string markdown_links(const std::vector<std::size_t>& entries, const Manual& manual) {
  std::vector<std::string> links;
  for (const std::size_t entry : entries) links.push_back(markdown_link(manual.entries[entry]));
  return joined(links, ", ");
}

}  // namespace

std::string manual_markdown(const Manual& manual, const std::string& folder, std::string_view extension) {
  std::vector<std::string> contents;
  for (const ManualEntry& entry : manual.entries) contents.push_back(markdown_link(entry));
  std::string page = fmt::format("# {}\n\n{}\n", markdown_text(manual.title), joined(contents, " ·\n"));
  for (const ManualEntry& entry : manual.entries) {
    const std::string name = markdown_text(entry.name);
    for (const auto& held : entry.held) page += fmt::format("\n<a id=\"{}\"></a>", xml_escaped(held.second));
    page += fmt::format("\n<a id=\"{}\"></a>\n\n## {}\n\n", xml_escaped(entry.stem), name);
    for (const std::string& paragraph : entry.paragraphs) page += markdown_text(paragraph) + "\n\n";
    page += entry.characters.empty()
                ? fmt::format("![Syntax diagram of {}]({}/{}.{})\n\n", name, percent_encoded(folder),
                              percent_encoded(entry.stem), extension)
                : markdown_block(entry.characters.substr(0, entry.characters.size() - 1), "text") + "\n";
    page += markdown_block(entry.text, "text");
    if (!entry.used_by.empty()) page += "\nUsed by " + markdown_links(entry.used_by, manual) + ".\n";
  }
  for (const ManualTable& table : manual.tables) {
    page += fmt::format("\n## {}\n\n| {} | {} |\n|---|---|\n", table.title, table.key_heading, table.value_heading);
    for (const auto& [key, value] : table.rows)
      page += fmt::format("| {} | {} |\n", markdown_code(key), markdown_code(value));
  }
  if (!manual.index.empty()) page += fmt::format("\n## {}\n\n", index_title);
  for (const IndexEntry& entry : manual.index)
    page += fmt::format("- {} {}\n", markdown_code(entry.terminal), markdown_links(entry.entries, manual));
  return page;
}

}  // namespace ebnf2svg
