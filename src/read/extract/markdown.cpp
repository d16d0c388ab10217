#include <md4c.h>

#include <algorithm>
#include <array>
#include <functional>
#include <new>

#include "grammar/text.h"
#include "read/extract/blocks.h"
#include "read/line_heads.h"

namespace ebnf2svg {
namespace {

constexpr auto no_place = std::string_view::npos;

/// md4c's events, for one text.
struct MarkdownEvents {
  std::function<void(MD_BLOCKTYPE, const void* detail, bool enters)> on_block = [](MD_BLOCKTYPE, const void*, bool) {};
  std::function<void(MD_SPANTYPE, const void* detail, bool enters)> on_span = [](MD_SPANTYPE, const void*, bool) {};
  /// md4c makes up indentation and line ends, which then have no offset.
  std::function<void(MD_TEXTTYPE, std::string_view text, std::size_t offset)> on_text;
  std::string_view parsed;

  void parse(std::string_view text) {
    parsed = text;
    const MD_PARSER parser{
        .flags = MD_FLAG_NOHTML,
        .enter_block = [](MD_BLOCKTYPE type, void* detail,
                          void* self) { return static_cast<MarkdownEvents*>(self)->on_block(type, detail, true), 0; },
        .leave_block = [](MD_BLOCKTYPE type, void* detail,
                          void* self) { return static_cast<MarkdownEvents*>(self)->on_block(type, detail, false), 0; },
        .enter_span = [](MD_SPANTYPE type, void* detail,
                         void* self) { return static_cast<MarkdownEvents*>(self)->on_span(type, detail, true), 0; },
        .leave_span = [](MD_SPANTYPE type, void* detail,
                         void* self) { return static_cast<MarkdownEvents*>(self)->on_span(type, detail, false), 0; },
        .text =
            [](MD_TEXTTYPE type, const MD_CHAR* data, MD_SIZE size, void* self) {
              const auto& events = *static_cast<MarkdownEvents*>(self);
              const bool is_inside = !std::less<>()(data, events.parsed.data()) &&
                                     std::less<>()(data, events.parsed.data() + events.parsed.size());
              return events.on_text(type, {data, size}, is_inside ? offset_in(events.parsed, {data, size}) : no_place),
                     0;
            }};
    if (md_parse(text.data(), static_cast<MD_SIZE>(text.size()), &parser, this) != 0) throw std::bad_alloc();
  }
};

bool is_fence(std::string_view line) {
  return line.starts_with("~~~") ||
         (line.starts_with("```") && line.find('`', line.find_first_not_of('`')) == no_place);
}

bool is_list_item(std::string_view line) {
  return line.size() > 2 && is_one_of(line[0], "-*+") && line[1] == ' ';
}

bool is_address(std::string_view target) {
  return target.starts_with('#') || target.starts_with("http") || contains(target, ".md") || contains(target, ".htm") ||
         target.starts_with("./") || target.starts_with("../");
}

/// The document with its comments blanked, and each of MkDocs' admonitions and tabs made a list item, which holds
/// indented blocks in the same way.
std::string as_commonmark(std::string_view document) {
  std::string text(document);
  bool in_fence = false;
  bool may_close = true;
  for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
    const std::string_view line = std::string_view(text).substr(at, text.find('\n', at) - at);
    const std::string_view content = line.substr(margin_of(line));
    const std::size_t start = offset_in(text, content);
    in_fence ^= is_fence(content);
    if (in_fence) continue;
    if (content.starts_with("!!! ") || content.starts_with("??? ") || content.starts_with("???+ ") ||
        content.starts_with("=== \""))
      text.replace(start, 4, "-   ");
    const std::size_t open = line.find("<!--");
    if (open == no_place || !may_close || contains(line.substr(0, open), "`")) continue;
    const std::size_t close = text.find("-->", at + open);
    may_close = close != no_place;
    for (at += open; may_close && at < close + 3; ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
  }
  return text;
}

/// The length of the HTML tag at the start of `rest`, unless it could as well be a rule's name.
std::size_t tag_length(std::string_view rest, const std::vector<std::string>& tags) {
  const std::string_view name = rest.substr(rest.starts_with("</") ? 2 : 1);
  const std::size_t close = rest.substr(0, 256).find('>');
  const bool known = std::ranges::count(tags, name.substr(0, name.find_first_of(" />"))) > 0;
  return rest.starts_with('<') && close != no_place && known ? close + 1 : 0;
}

class ProseReader {
 public:
  explicit ProseReader(std::string_view document) : document_(document) {
    for (const std::string tag : {"a", "b", "i", "em", "strong", "code", "span", "p", "sub", "pre"}) {
      if (contains(document, "</" + tag + ">")) tags_.push_back(tag);
    }
  }

  /// With `rendered`, emphasis, links and escapes are markup; without, they are the grammar's own signs.
  MappedText read(bool rendered) {
    MappedText prose;
    bool in_code_span = false;
    for (const std::string_view line : split(document_, '\n')) {
      std::string_view content = without_marker(line.substr(margin_of(line)));
      // A list's item is a paragraph of its own, unless it is an alternative.
      if (is_list_item(line.substr(margin_of(line))) && content.substr(0, 2).find('|') == no_place) prose.append("\n");
      // A whole rule in backticks, perhaps over several lines.
      if (content.starts_with('`') && !in_code_span &&
          head_at(content.substr(std::min(content.find_first_not_of('`'), content.size())))) {
        content.remove_prefix(content.find_first_not_of('`'));
        in_code_span = true;
      }
      const bool is_code = in_code_span;
      if (in_code_span && (content.empty() || content.ends_with('`'))) {
        content = content.substr(0, content.find_last_not_of('`') + 1);
        in_code_span = false;
      }
      if (!content.empty()) prose.append(line.substr(0, margin_of(line)), offset_in(document_, line));
      if (rendered && !is_code) {
        append_rendered(prose, content);
      } else {
        append_without_tags(prose, content, offset_in(document_, content));
      }
      prose.append("\n");
    }
    return prose;
  }

 private:
  /// Headings, tables, fences and rulers are left out altogether.
  static std::string_view without_marker(std::string_view line) {
    line = trimmed(line);
    while (line.starts_with("> ") || line == ">") line = trimmed(line.substr(1));
    const bool is_table_row = line.starts_with('|') && line.ends_with('|') && std::ranges::count(line, '|') > 2;
    const bool is_ruler = line.size() > 2 && line.find_first_not_of("-=*_") == no_place;
    if (line.starts_with('#') || is_fence(line) || is_table_row || is_ruler) return line.substr(0, 0);
    if (is_list_item(line)) line = trimmed(line.substr(1));
    return line.ends_with(" \\") ? trimmed(line.substr(0, line.size() - 1)) : line;
  }

  void append_without_tags(MappedText& prose, std::string_view text, std::size_t offset) const {
    std::size_t begin = 0;
    for (std::size_t at = text.find('<'); at != no_place; at = text.find('<', at + 1)) {
      const std::size_t length = tag_length(text.substr(at), tags_);
      if (length == 0 || at < begin) continue;
      prose.append(text.substr(begin, at - begin), offset + begin);
      begin = at + length;
    }
    prose.append(text.substr(begin), offset + begin);
  }

  void append_rendered(MappedText& prose, std::string_view line) const {
    using Entity = std::pair<std::string_view, std::string_view>;
    static constexpr auto entities = std::to_array<Entity>({{"&nbsp;", " "},
                                                            {"&emsp;", "  "},
                                                            {"&ensp;", " "},
                                                            {"&lt;", "<"},
                                                            {"&gt;", ">"},
                                                            {"&amp;", "&"},
                                                            {"&quot;", "\""},
                                                            {"&rarr;", "→"},
                                                            {"&epsilon;", "ε"},
                                                            {"&vert;", "|"},
                                                            {"&#124;", "|"}});
    const std::size_t start = offset_in(document_, line);
    MarkdownEvents events;
    events.on_span = [&](MD_SPANTYPE type, const void* detail, bool enters) {
      if (type == MD_SPAN_CODE) prose.append("`");
      if (type != MD_SPAN_A) return;
      // `[sign](digit|point)` is an option and a group.
      const MD_ATTRIBUTE& href = static_cast<const MD_SPAN_A_DETAIL*>(detail)->href;
      const std::string target(href.text, href.size);
      if (!is_address(target)) prose.append(enters ? "[" : "](" + target + ")");
    };
    events.on_text = [&](MD_TEXTTYPE type, std::string_view text, std::size_t offset) {
      const auto* entity = type == MD_TEXT_ENTITY ? std::ranges::find(entities, text, &Entity::first) : entities.end();
      if (offset == no_place) return prose.append(text);
      if (type == MD_TEXT_NORMAL) return append_without_tags(prose, text, start + offset);
      prose.append(entity != entities.end() ? entity->second : text, start + offset);
    };
    events.parse(line);
  }

  std::string_view document_;
  std::vector<std::string> tags_{"br"};
};

/// `[^note]` is a class unless the page has that footnote.
void blank_footnote_references(std::string& text) {
  for (std::size_t at = text.find("\n[^"); at != no_place; at = text.find("\n[^", at + 1)) {
    const std::size_t end = text.find_first_of("] \n", at + 1);
    if (end == no_place || text.compare(end, 2, "]:") != 0) continue;
    const std::string reference = text.substr(at + 1, end - at);
    text = with_all_replaced(text, reference, std::string(reference.size(), ' '));
  }
}

}  // namespace

Blocks markdown_blocks(std::string_view document) {
  std::string text = as_commonmark(document);
  // Each footnote costs a pass over the page.
  constexpr std::size_t largest_page_with_footnotes = 1 << 19;
  if (text.size() < largest_page_with_footnotes) blank_footnote_references(text);
  Blocks blocks = contains(text, "<pre") ? html_blocks(text) : Blocks();
  bool in_code = false;
  MarkdownEvents events;
  events.on_block = [&](MD_BLOCKTYPE type, const void* detail, bool enters) {
    in_code = enters && type == MD_BLOCK_CODE;
    if (!in_code) return;
    const MD_ATTRIBUTE& info = static_cast<const MD_BLOCK_CODE_DETAIL*>(detail)->info;
    blocks.push_back({.language = ascii_lowercase({info.text, info.size})});
  };
  events.on_text = [&](MD_TEXTTYPE /*type*/, std::string_view piece, std::size_t offset) {
    if (in_code) offset == no_place ? blocks.back().text.append(piece) : blocks.back().text.append(piece, offset);
  };
  events.parse(text);
  std::stable_sort(blocks.begin(), blocks.end(),
                   [](const Block& a, const Block& b) { return a.text.source_offset(0) < b.text.source_offset(0); });
  return blocks;
}

MappedText markdown_prose(std::string_view document) {
  const std::string text = as_commonmark(document);
  ProseReader reader(text);
  MappedText raw = reader.read(false);
  MappedText rendered = reader.read(true);
  const std::vector<LineHead> heads = line_heads(raw.text());
  const bool has_escapes = std::ranges::any_of(heads, [](const LineHead& head) {
    const std::string_view line = head.whole.substr(0, head.whole.find('\n'));
    return std::ranges::any_of(std::array{"\\|", "\\<", "\\_", "\\*", "&lt;", "](#", " **"},
                               [&](const char* markup) { return contains(line, markup); });
  });
  return has_escapes || line_heads(rendered.text()).size() > heads.size() ? rendered : raw;
}

}  // namespace ebnf2svg
