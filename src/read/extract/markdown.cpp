
#include <algorithm>
#include <set>

#include "grammar/text.h"
#include "read/ebnf/scan/lexemes.h"
#include "read/extract/blocks.h"
#include "read/extract/markdown_events.h"

namespace ebnf2svg {
namespace {

/// `[^note]` is a class unless the page has that footnote.
void blank_footnote_references(std::string& text) {
  const auto reference_at = [&](std::size_t at) {
    return text.substr(at, line_ahead(std::string_view(text).substr(at, 100)).find(']') + 1);
  };
  std::set<std::string> footnotes;
  for (std::size_t at = text.find("\n[^"); at != no_place; at = text.find("\n[^", at + 1)) {
    const std::string reference = reference_at(at + 1);
    if (!contains(reference, " ") && text.compare(at + 1 + reference.size(), 1, ":") == 0) footnotes.insert(reference);
  }
  for (std::size_t at = text.find("[^"); at != no_place && !footnotes.empty(); at = text.find("[^", at + 1)) {
    if (const std::string reference = reference_at(at); footnotes.contains(reference))
      text.replace(at, reference.size(), reference.size(), ' ');
  }
}

}  // namespace

Blocks markdown_blocks(std::string_view document) {
  std::string text = as_commonmark(document);
  blank_footnote_references(text);
  Blocks blocks = contains(text, "<pre") || contains(text, "<table") ? html_blocks(text) : Blocks();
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

}  // namespace ebnf2svg
