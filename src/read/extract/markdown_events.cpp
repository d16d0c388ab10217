#include "read/extract/markdown_events.h"

#include <algorithm>
#include <new>

#include "grammar/text.h"
#include "on_demand/on_demand.h"
#include "read/extract/blocks.h"

namespace ebnf2svg {

#ifdef EBNF2SVG_MD4C
ON_DEMAND(EBNF2SVG_MD4C, md_parse);
#endif

namespace {

/// The figures that `embed` has put after a marker count as a part of it.
std::size_t end_of_comment(std::string_view text, std::size_t begin) {
  const auto content_at = [&](std::size_t at) {
    return text.substr(std::min(text.find_first_not_of(" \t", at + 4), text.size()));
  };
  const bool is_marker = content_at(begin).starts_with("ebnf2svg:");
  const std::size_t close = text.find("-->", begin);
  const std::size_t next = is_marker ? text.find("<!--", close) : no_place;
  return next != no_place && content_at(next).starts_with("/ebnf2svg") ? text.find("-->", next) : close;
}

/// In code, `<!--` is a terminal, as in the grammar of XML.
bool may_start_comment(std::string_view line_before) {
  const bool is_indented_code =
      (line_before.starts_with("    ") || line_before.starts_with('\t')) && contains(line_before, "=");
  return !contains(line_before, "`") && !line_before.ends_with('"') && !line_before.ends_with('\'') &&
         !is_indented_code;
}

}  // namespace

void MarkdownEvents::parse(std::string_view text) {
  parsed = text;
  const MD_PARSER parser{
      .flags = flags,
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
            return events.on_text(type, {data, size}, is_inside ? offset_in(events.parsed, {data, size}) : no_place), 0;
          }};
  if (md_parse(text.data(), static_cast<MD_SIZE>(text.size()), &parser, this) != 0) throw std::bad_alloc();
}

bool is_fence(std::string_view line) {
  return line.starts_with("~~~") ||
         (line.starts_with("```") && line.find('`', line.find_first_not_of('`')) == no_place);
}

std::string as_commonmark(std::string_view document, bool keeps_comments) {
  std::string text(document);
  bool in_fence = false;
  bool may_close = !keeps_comments;
  for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
    const std::string_view line = std::string_view(text).substr(at, text.find('\n', at) - at);
    const std::string_view content = line.substr(margin_of(line));
    const std::size_t start = offset_in(text, content);
    if (is_fence(content.substr(std::min(content.find_first_not_of("> "), content.size())))) in_fence = !in_fence;
    if (in_fence) continue;
    if (content.starts_with("!!! ") || content.starts_with("??? ") || content.starts_with("???+ ") ||
        content.starts_with("=== \""))
      text.replace(start, 4, "-   ");
    const std::size_t open = line.find("<!--");
    if (open == no_place || !may_close || !may_start_comment(line.substr(0, open))) continue;
    const std::size_t close = end_of_comment(text, at + open);
    may_close = close != no_place;
    for (at += open; may_close && at < close + 3; ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
  }
  return text;
}

}  // namespace ebnf2svg
