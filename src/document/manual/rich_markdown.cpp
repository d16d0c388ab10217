#include <fmt/format.h>

#include <algorithm>

#include "document/html.h"
#include "document/manual/rich_formats.h"
#include "document/markdown.h"
#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

std::string markdown_line(const RichText& rich) {
  using enum RichText::Kind;
  std::string inner;
  for (const RichText& part : rich.parts) inner += markdown_line(part);
  // Stars would depend on the characters beside them.
  const auto element = [&](std::string_view name) { return fmt::format("<{0}>{1}</{0}>", name, inner); };
  switch (rich.kind) {
    case Text: return markdown_text(rich.text);
    case Code: return markdown_code(rich.text);
    case Emphasis: return element("em");
    case Strong: return element("strong");
    case Struck: return element("del");
    case Link: return fmt::format("[{}]({})", inner, percent_encoded(rich.text, "%:/?#@!$&'*+,;="));
    case RuleLink: return fmt::format("[{}]({})", inner, fragment_for(rich.text));
    case Break: return "<br>";
    default: return inner;
  }
}

/// The text of a tight item is in no paragraph.
std::string markdown_blocks_in(const RichText& parent) {
  std::string text;
  bool is_in_line = false;
  for (const RichText& part : parent.parts) {
    if (!text.empty() && (part.is_block() || !is_in_line)) text += is_in_line ? "\n\n" : "\n";
    text += part.is_block() ? rich_markdown(part) : markdown_line(part);
    is_in_line = !part.is_block();
  }
  return text + (is_in_line || text.empty() ? "\n" : "");
}

std::string with_margin(std::string_view text, std::string_view first, std::string_view later) {
  std::string lines;
  for (const std::string_view line : split(text.substr(0, text.size() - 1), '\n')) {
    const std::string_view margin = lines.empty() ? first : later;
    lines.append(line.empty() ? trimmed(margin) : margin).append(line).append("\n");
  }
  return lines;
}

std::string markdown_list(const RichText& list) {
  std::string text;
  for (int number = list.number.value_or(0); const RichText& item : list.parts) {
    const std::string label = fmt::format("{:3} ", list.number ? fmt::format("{}.", number++) : "-");
    text += with_margin(markdown_blocks_in(item), label, std::string(label.size(), ' '));
    if (item.parts.size() > 1 && std::ranges::any_of(item.parts, &RichText::is_block) && &item != &list.parts.back())
      text += "\n";
  }
  return text;
}

std::string markdown_table(const RichText& table) {
  std::string text;
  for (const RichText& row : table.parts) {
    const bool is_head = text.empty();
    for (const RichText& cell : row.parts) text += "| " + markdown_line(cell) + " ";
    text += "|\n";
    for (std::size_t i = 0; is_head && i <= row.parts.size(); ++i) text += i < row.parts.size() ? "|---" : "|\n";
  }
  return text;
}

}  // namespace

std::string rich_markdown(const RichText& block) {
  using enum RichText::Kind;
  switch (block.kind) {
    case Heading:
      return fmt::format("<a id=\"{}\"></a>\n\n{} {}\n", xml_escaped(block.text), std::string(*block.number, '#'),
                         markdown_line(block));
    case List: return markdown_list(block);
    case Quote: return with_margin(markdown_blocks_in(block), "> ", "> ");
    // A fenced block can hold no link.
    case Listing:
      return std::ranges::count(block.parts, RuleLink, &RichText::kind) > 0 ? rich_html(block)
                                                                            : markdown_block(text_in(block), "text");
    case Ruler: return "***\n";
    case Table: return markdown_table(block);
    default: return markdown_line(block) + "\n";
  }
}

}  // namespace ebnf2svg
