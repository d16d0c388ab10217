#include <fmt/format.h>

#include "document/html.h"
#include "document/manual/manual.h"
#include "document/manual/rich_formats.h"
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

/// A line for each section, with its rules.
std::string markdown_contents(const Manual& manual) {
  std::string contents;
  bool follows_rule = false;
  for (const auto& [title, anchor, is_section] : contents_of(manual)) {
    if (!contents.empty()) contents += is_section ? "\n\n" : (follows_rule ? " ·\n" : "\n");
    contents += fmt::format("{0}[{1}]({2}){0}", is_section ? "**" : "", markdown_text(title), fragment_for(anchor));
    follows_rule = !is_section;
  }
  return contents;
}

void add_markdown(std::string& page, const std::vector<RichText>& blocks) {
  for (const RichText& block : blocks) page += "\n" + rich_markdown(block);
}

}  // namespace

std::string manual_markdown(const Manual& manual, const std::string& folder, std::string_view extension) {
  std::string page = fmt::format("# {}\n\n{}\n", markdown_text(manual.title), markdown_contents(manual));
  for (const ManualEntry& entry : manual.entries) {
    const std::string name = markdown_text(entry.name);
    add_markdown(page, entry.before);
    for (const std::string& stem : entry.held) page += fmt::format("\n<a id=\"{}\"></a>", xml_escaped(stem));
    page += fmt::format("\n<a id=\"{}\"></a>\n\n{} {}\n", xml_escaped(entry.stem), std::string(entry.level, '#'), name);
    add_markdown(page, entry.description);
    page += entry.characters.empty()
                ? "\n" + markdown_image(entry.name, fmt::format("{}/{}.{}", folder, entry.stem, extension)) + "\n"
                : "\n" + markdown_figure(entry.characters);
    if (entry.listing) page += "\n" + rich_markdown(*entry.listing);
    if (!entry.used_by.empty()) page += "\nUsed by " + markdown_links(entry.used_by, manual) + ".\n";
  }
  add_markdown(page, manual.closing);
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
