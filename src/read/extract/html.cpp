#include <gumbo.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "grammar/text.h"
#include "read/extract/blocks.h"

namespace ebnf2svg {
namespace {

/// Gumbo frees its tree by recursion, and takes quadratic time over deep nesting.
bool nests_too_deeply(std::string_view html) {
  constexpr std::ptrdiff_t most_open_tags = 5'000;
  std::ptrdiff_t open = 0;
  for (std::size_t at = html.find('<'); at < html.size() - 1 && open < most_open_tags; at = html.find('<', at + 1))
    open = html[at + 1] == '/' ? std::max<std::ptrdiff_t>(open - 1, 0) : open + (is_letter(html[at + 1]) ? 1 : 0);
  return open == most_open_tags;
}

/// A table of rules shows what it is in its first rows.
constexpr std::size_t table_start = 2000;

/// The W3C's specifications give the name, the symbol and the body a cell each.
bool has_cell_of_symbol(std::string_view table) {
  return !contains(table, "<pre") && (contains(table, "::=") || contains(table, ">=</") || contains(table, ">→</"));
}

std::string_view view_of(GumboStringPiece piece) {
  return {piece.data, piece.length};
}

/// The decoded text of a node, with each character at the place where it, or its entity, is written.
void append_text(MappedText& text, const GumboText& node, std::size_t start, bool keeps_lines) {
  std::string_view decoded = node.text;
  const std::string_view written = view_of(node.original_text);
  for (std::size_t at = 0; !decoded.empty();) {
    const std::size_t same = static_cast<std::size_t>(
        std::ranges::mismatch(decoded, written.substr(at, written.find('&', at) - at)).in1 - decoded.begin());
    std::size_t length = same;
    if (same == 0) next_character(decoded, length);
    std::string piece = decoded.substr(0, length) == no_break_space ? " " : std::string(decoded.substr(0, length));
    if (!keeps_lines) std::ranges::replace(piece, '\n', ' ');
    text.append(piece, start + at);
    decoded.remove_prefix(length);
    const std::size_t end = written.find_first_of("; \n", at);
    const bool is_entity = same == 0 && end != std::string_view::npos && written[at] == '&' && written[end] == ';';
    at = std::min(is_entity ? end + 1 : at + length, written.size());
  }
}

void append_content(Block& block, const GumboNode& node, std::size_t start, bool keeps_lines) {
  const bool is_between_cells = node.type == GUMBO_NODE_WHITESPACE && (node.parent->v.element.tag == GUMBO_TAG_TR ||
                                                                       node.parent->v.element.tag == GUMBO_TAG_TBODY ||
                                                                       node.parent->v.element.tag == GUMBO_TAG_TABLE);
  if (is_between_cells) return;
  if (node.type == GUMBO_NODE_TEXT || node.type == GUMBO_NODE_WHITESPACE)
    return append_text(block.text, node.v.text, start + node.v.text.start_pos.offset, keeps_lines);
  if (node.type != GUMBO_NODE_ELEMENT) return;
  const GumboElement& element = node.v.element;
  const GumboAttribute* classes = gumbo_get_attribute(&element.attributes, "class");
  if (classes != nullptr && (element.tag == GUMBO_TAG_PRE || element.tag == GUMBO_TAG_CODE))
    block.language += ascii_lowercase(classes->value) + " ";
  // An author who forgets to escape <name> still means it.
  if (element.tag == GUMBO_TAG_UNKNOWN && element.original_end_tag.length == 0)
    block.text.append(view_of(element.original_tag), start + element.start_pos.offset);
  if (element.tag == GUMBO_TAG_BR) block.text.append(keeps_lines ? "\n" : "\n                ");
  if (element.tag == GUMBO_TAG_SUB) block.text.append("_");
  for (unsigned i = 0; i < element.children.length; ++i)
    append_content(block, *static_cast<const GumboNode*>(element.children.data[i]), start, keeps_lines);
  if (element.tag == GUMBO_TAG_TD) block.text.append(" ");
  if (element.tag == GUMBO_TAG_TR) block.text.append("\n");
}

}  // namespace

Blocks html_blocks(std::string_view document) {
  const std::string lower = ascii_lowercase(document);
  Blocks blocks;
  // Only each <pre> and each table of rules is parsed, since the rest may be Markdown.
  for (std::size_t at = lower.find('<'); at != std::string::npos; at = lower.find('<', at + 1)) {
    const std::string_view rest = std::string_view(lower).substr(at);
    const bool is_comment = rest.starts_with("<!--");
    const bool is_table =
        rest.starts_with("<table") &&
        has_cell_of_symbol(rest.substr(0, std::min(rest.substr(0, table_start).find("</table"), table_start)));
    if (!is_comment && !is_table && !rest.starts_with("<pre>") && !rest.starts_with("<pre ")) continue;
    const std::size_t start = std::exchange(at, lower.find(is_comment ? "-->" : (is_table ? "</table" : "</pre"), at));
    if (at == std::string::npos) break;
    const std::string_view html = document.substr(start, at - start);
    if (is_comment || nests_too_deeply(html)) continue;
    GumboOptions options = kGumboDefaultOptions;
    options.max_errors = 0;
    const auto destroy = [&](GumboOutput* output) { gumbo_destroy_output(&options, output); };
    const std::unique_ptr<GumboOutput, decltype(destroy)> tree(
        gumbo_parse_with_options(&options, html.data(), html.size()), destroy);
    append_content(blocks.emplace_back(), *tree->root, start, !is_table);
  }
  return blocks;
}

}  // namespace ebnf2svg
