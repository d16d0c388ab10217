#include <fmt/format.h>
#include <gumbo.h>

#include <algorithm>
#include <memory_resource>
#include <unordered_map>
#include <utility>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/extract/blocks.h"

namespace ebnf2svg {
namespace {

/// Calls `visit` with the name of each tag in `html`, and whether the tag closes its element.
template <class Visit>
void for_each_tag(std::string_view html, const Visit& visit) {
  for (std::size_t at = html.find('<'); at != std::string_view::npos; at = html.find('<', at + 1)) {
    const bool closes = html.substr(at).starts_with("</");
    const std::string_view rest = html.substr(at + (closes ? 2 : 1));
    if (!rest.empty() && is_letter(rest[0])) visit(rest.substr(0, rest.find_first_of(" \t\n\f/<>")), closes);
  }
}

/// Gumbo takes quadratic time over deep nesting.
bool nests_too_deeply(std::string_view html) {
  static const auto need_no_end = words_of("br hr img wbr p td th tr");
  std::unordered_map<std::string_view, std::size_t> open_by_name;
  std::size_t open = 0;
  for_each_tag(html, [&](std::string_view name, bool closes) {
    if (open > limits::open_tags || std::ranges::count(need_no_end, name) > 0) return;
    std::size_t& count = open_by_name[name];
    if (closes && count == 0) return;
    count = closes ? count - 1 : count + 1;
    open = closes ? open - 1 : open + 1;
  });
  return open > limits::open_tags;
}

/// Gumbo aborts on some mixtures of these elements, which among rules can only be names. So it gets them misspelt.
std::string without_special_elements(std::string_view html, std::string_view in_lower_case) {
  static const auto special = words_of("svg math select template frameset");
  std::string plain(html);
  for_each_tag(in_lower_case, [&](std::string_view name, bool /*closes*/) {
    const auto is_start = [&](std::string_view element) { return name.starts_with(element); };
    if (std::ranges::any_of(special, is_start)) plain[offset_in(in_lower_case, name)] = 'q';
  });
  return plain;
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
  std::size_t entity = written.find('&');
  for (std::size_t at = 0; !decoded.empty();) {
    if (entity < at) entity = written.find('&', at);
    const std::size_t same =
        static_cast<std::size_t>(std::ranges::mismatch(decoded, written.substr(at, entity - at)).in1 - decoded.begin());
    std::size_t length = same;
    if (same == 0) next_character(decoded, length);
    std::string piece = decoded.substr(0, length) == no_break_space ? " " : std::string(decoded.substr(0, length));
    if (!keeps_lines) std::ranges::replace(piece, '\n', ' ');
    text.append(piece, start + at);
    decoded.remove_prefix(length);
    const std::size_t end = same == 0 && at == entity ? written.find_first_of("; \n&", at + 1) : std::string_view::npos;
    const bool is_entity = end != std::string_view::npos && written[end] == ';';
    at = std::min(is_entity ? end + 1 : at + length, written.size());
  }
}

void append_start(Block& block, const GumboElement& element, std::string_view document, std::size_t start,
                  bool keeps_lines) {
  const GumboAttribute* classes = gumbo_get_attribute(&element.attributes, "class");
  if (classes != nullptr && (element.tag == GUMBO_TAG_PRE || element.tag == GUMBO_TAG_CODE))
    block.language += ascii_lowercase(classes->value) + " ";
  // An author who forgets to escape <name> still means it.
  if (const std::size_t at = start + element.start_pos.offset;
      element.tag == GUMBO_TAG_UNKNOWN && element.original_end_tag.length == 0)
    block.text.append(document.substr(at, element.original_tag.length), at);
  if (element.tag == GUMBO_TAG_BR) block.text.append(keeps_lines ? "\n" : "\n                ");
  if (element.tag == GUMBO_TAG_SUB) block.text.append("_");
}

bool is_between_cells(const GumboNode& node) {
  if (node.type != GUMBO_NODE_WHITESPACE) return false;
  const GumboTag parent = node.parent->v.element.tag;
  return parent == GUMBO_TAG_TR || parent == GUMBO_TAG_TBODY || parent == GUMBO_TAG_TABLE;
}

/// The text of `html`, which stands for the part of `document` at `start`.
Block block_of(const std::string& html, std::string_view document, std::size_t start, bool keeps_lines) {
  // The tree may be deeper than the stack, so it is neither freed nor walked by recursion.
  std::pmr::monotonic_buffer_resource memory;
  GumboOptions options = kGumboDefaultOptions;
  options.userdata = &memory;
  options.allocator = [](void* from, std::size_t size) {
    return static_cast<std::pmr::memory_resource*>(from)->allocate(std::max<std::size_t>(size, 1));
  };
  options.deallocator = [](void* /*from*/, void* /*bytes*/) {};
  options.max_errors = 0;
  const GumboNode* root = gumbo_parse_with_options(&options, html.data(), html.size())->root;

  Block block;
  for (std::vector<std::pair<const GumboElement*, unsigned>> open{{&root->v.element, 0}}; !open.empty();) {
    auto& [element, children_done] = open.back();
    if (children_done == element->children.length) {
      if (element->tag == GUMBO_TAG_TD) block.text.append(" ");
      if (element->tag == GUMBO_TAG_TR) block.text.append("\n");
      open.pop_back();
      continue;
    }
    const GumboNode& node = *static_cast<const GumboNode*>(element->children.data[children_done++]);
    if (node.type == GUMBO_NODE_ELEMENT) {
      append_start(block, node.v.element, document, start, keeps_lines);
      open.emplace_back(&node.v.element, 0);
    } else if ((node.type == GUMBO_NODE_TEXT || node.type == GUMBO_NODE_WHITESPACE) && !is_between_cells(node)) {
      append_text(block.text, node.v.text, start + node.v.text.start_pos.offset, keeps_lines);
    }
  }
  return block;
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
    // What is not closed runs to the end, as in a browser, unless a sentence only mentions its tag.
    if (at == std::string::npos && start > 0 && !is_one_of(lower[start - 1], "\n>")) break;
    at = std::min(at, lower.size());
    if (is_comment) continue;
    const std::string_view part = std::string_view(lower).substr(start, at - start);
    if (nests_too_deeply(part)) throw DocumentError{start, "this block leaves more tags open than the limit of 5,000"};
    blocks.push_back(
        block_of(without_special_elements(document.substr(start, part.size()), part), document, start, !is_table));
  }
  return blocks;
}

std::string decoded_entity(std::string_view entity) {
  const Blocks blocks = html_blocks(fmt::format("<pre>[{}]</pre>", entity));
  const std::string_view text = blocks.empty() ? "" : trimmed(blocks[0].text.text());
  return std::string(text.size() > 2 ? text.substr(1, text.size() - 2) : entity);
}

}  // namespace ebnf2svg
