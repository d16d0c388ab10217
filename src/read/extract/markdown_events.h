#pragma once

#include <md4c.h>

#include <functional>
#include <string>
#include <string_view>

namespace ebnf2svg {

inline constexpr auto no_place = std::string_view::npos;

/// md4c's events, for one text.
struct MarkdownEvents {
  std::function<void(MD_BLOCKTYPE, const void* detail, bool enters)> on_block = [](MD_BLOCKTYPE, const void*, bool) {};
  std::function<void(MD_SPANTYPE, const void* detail, bool enters)> on_span = [](MD_SPANTYPE, const void*, bool) {};
  /// md4c makes up indentation and line ends, which then have no offset.
  std::function<void(MD_TEXTTYPE, std::string_view text, std::size_t offset)> on_text;
  unsigned flags = MD_FLAG_NOHTML;
  std::string_view parsed;

  void parse(std::string_view text);
};

bool is_fence(std::string_view line);
/// The document with its comments blanked, and each of MkDocs' admonitions and tabs made a list item, which holds
/// indented blocks in the same way.
std::string as_commonmark(std::string_view document, bool keeps_comments = false);

}  // namespace ebnf2svg
