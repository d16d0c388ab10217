#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/commentary.h"
#include "grammar/rich_text.h"

namespace ebnf2svg {

/// The names that a text uses, by the offset of each, with its length.
using NamePlaces = std::map<std::size_t, std::pair<std::size_t, std::string>>;

/// Adds `text`, which stands at `offset`, to the parts of a listing, with a link for each of the `names` in it.
void add_linked(std::vector<RichText>& parts, std::string_view text, std::size_t offset, const NamePlaces& names);

struct MarkdownText {
  std::vector<Passage> blocks;
  std::map<std::size_t, std::size_t> code;  ///< Where each code block begins and ends.
};

/// Raw HTML and unsafe links stay text, and an image becomes a link. The `names` in code blocks become links.
MarkdownText read_markdown(std::string_view text, const NamePlaces& names = {});

}  // namespace ebnf2svg
