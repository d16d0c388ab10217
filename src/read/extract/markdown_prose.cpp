// Rules in the running text of a Markdown page.
#include <algorithm>
#include <array>
#include <unordered_set>

#include "grammar/text.h"
#include "read/ebnf/scan/lexemes.h"
#include "read/extract/blocks.h"
#include "read/extract/markdown_events.h"
#include "read/line_heads.h"

namespace ebnf2svg {

namespace {

bool is_list_item(std::string_view line) {
  return line.size() > 2 && is_one_of(line[0], "-*+") && line[1] == ' ';
}

bool is_address(std::string_view target) {
  return target.starts_with('#') || target.starts_with("http") || contains(target, ".md") || contains(target, ".htm") ||
         target.starts_with("./") || target.starts_with("../");
}

/// The length of the HTML tag at the start of `rest`, unless it could as well be a rule's name.
std::size_t tag_length(std::string_view rest, const std::vector<std::string>& tags) {
  const std::string_view name = rest.substr(rest.starts_with("</") ? 2 : 1);
  const std::size_t close = rest.substr(0, 256).find('>');
  const bool known = std::ranges::count(tags, name.substr(0, name.substr(0, 256).find_first_of(" />"))) > 0;
  return rest.starts_with('<') && close != no_place && known ? close + 1 : 0;
}

/// Wide spaces set a rule's indentation.
std::string text_of_entity(std::string_view entity) {
  if (entity == "&emsp;") return "  ";
  return entity == "&ensp;" ? " " : decoded_entity(entity);
}

class ProseReader {
 public:
  explicit ProseReader(std::string_view document) : document_(document) {
    for (const std::string tag : {"a", "b", "i", "em", "strong", "code", "span", "p", "sub", "pre"}) {
      if (contains(document, "</" + tag + ">")) tags_.push_back(tag);
    }
    for (const std::string_view line : split(document, '\n')) {
      const std::size_t open = line.find('`');
      const std::string_view name = line.substr(open + 1, word_length(line.substr(open + 1), "-"));
      const std::string_view after = line.substr(open + 1 + name.size());
      if (open == no_place || name.empty() || !after.starts_with('`') ||
          std::ranges::any_of(line.substr(0, open), is_letter))
        continue;
      const auto symbol = match_defining_symbol(trimmed(after.substr(1)));
      // `word`: starts many a glossary's line.
      if (symbol && symbol->symbol != DefiningSymbol::Colon) names_in_backticks_.insert(name);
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
    const std::size_t number = std::min(line.find_first_not_of("0123456789"), line.size());
    if (number > 0 && line.substr(number).starts_with(". ")) line = trimmed(line.substr(number + 1));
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

  /// Code is a terminal, unless the page sets its rules' names so.
  void append_code(MappedText& prose, std::string_view code, std::size_t offset) const {
    const std::string_view quote = names_in_backticks_.contains(code) ? "" : "`";
    prose.append(quote);
    prose.append(code, offset);
    prose.append(quote);
  }

  void append_rendered(MappedText& prose, std::string_view line) const {
    const std::size_t start = offset_in(document_, line);
    MarkdownEvents events;
    events.on_span = [&](MD_SPANTYPE type, const void* detail, bool enters) {
      if (type != MD_SPAN_A) return;
      // `[sign](digit|point)` is an option and a group.
      const MD_ATTRIBUTE& href = static_cast<const MD_SPAN_A_DETAIL*>(detail)->href;
      const std::string target(href.text, href.size);
      if (!is_address(target)) prose.append(enters ? "[" : "](" + target + ")");
    };
    events.on_text = [&](MD_TEXTTYPE type, std::string_view text, std::size_t offset) {
      if (type == MD_TEXT_CODE) return append_code(prose, text, offset == no_place ? start : start + offset);
      if (offset == no_place) return prose.append(text);
      if (type == MD_TEXT_NORMAL) return append_without_tags(prose, text, start + offset);
      prose.append(type == MD_TEXT_ENTITY ? text_of_entity(text) : std::string(text), start + offset);
    };
    events.parse(line);
  }

  std::string_view document_;
  std::vector<std::string> tags_{"br"};
  std::unordered_set<std::string_view> names_in_backticks_;
};

}  // namespace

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
