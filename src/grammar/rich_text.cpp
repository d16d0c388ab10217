#include "grammar/rich_text.h"

#include <algorithm>

#include "grammar/expression.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

std::string without_tabs(std::string_view text, std::size_t& column) {
  constexpr std::size_t tab_width = 8;
  std::string spaced;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\t\n", at), text.size());
    const std::string run = visible(text.substr(at, end - at));
    spaced += run;
    column += static_cast<std::size_t>(cells_in(run));
    if (end == text.size()) break;
    const std::size_t gap = tab_width - column % tab_width;
    spaced += text[end] == '\n' ? std::string("\n") : std::string(gap, ' ');
    column = text[end] == '\n' ? 0 : column + gap;
    at = end + 1;
  }
  return spaced;
}

}  // namespace

std::string text_in(const RichText& rich) {
  if (rich.kind == RichText::Kind::Break) return " ";
  std::string text = rich.kind == RichText::Kind::Text || rich.kind == RichText::Kind::Code ? rich.text : "";
  for (const RichText& part : rich.parts) text += text_in(part);
  return text;
}

RichText listing_of(std::vector<RichText> parts) {
  RichText listing{.kind = RichText::Kind::Listing, .parts = std::move(parts)};
  const auto characters_of = [](RichText& part) -> std::string& {
    return part.parts.empty() ? part.text : part.parts[0].text;
  };
  for (std::size_t column = 0; RichText & part : listing.parts)
    characters_of(part) = without_tabs(characters_of(part), column);
  std::size_t indent = std::string::npos;
  const std::string whole = text_in(listing);
  for (const std::string_view line : split(whole, '\n')) indent = std::min(indent, line.find_first_not_of(' '));
  for (std::size_t to_drop = indent; RichText & part : listing.parts) {
    std::erase_if(characters_of(part), [&](char c) {
      const bool is_dropped = c == ' ' && to_drop > 0;
      to_drop = is_dropped ? to_drop - 1 : (c == '\n' ? indent : 0);
      return is_dropped;
    });
  }
  if (!listing.parts.empty()) {
    std::string& last = characters_of(listing.parts.back());
    last.erase(last.find_last_not_of(" \n") + 1);
  }
  return listing;
}

}  // namespace ebnf2svg
