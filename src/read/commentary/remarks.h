#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/grammar.h"
#include "grammar/source.h"

namespace ebnf2svg {

/// Comments on neighbouring lines, outside any rule.
struct Remark {
  Span span;
  std::string text;
  bool is_framed = false;     ///< With a line of stars, dashes or the like.
  bool stands_apart = false;  ///< A blank line follows it.
};

/// The `comments` are of one source, with no rule between them.
std::vector<Remark> remarks_in(std::span<const Comment> comments, std::string_view source);

struct Banner {
  std::string title;
  std::string rest;
};

/// What a remark says, if it is the heading of a section and no description.
std::optional<Banner> banner_in(const Remark& remark);

/// Markdown would join all the lines of a comment. This keeps each break that was not made for lack of room.
std::string with_meant_breaks(std::string_view text);

/// The `comments` between `gap.begin` and `gap.end`, with one more for each line of bare prose among them.
std::vector<Comment> with_bare_prose(std::span<const Comment> comments, Span gap, std::string_view source);

}  // namespace ebnf2svg
