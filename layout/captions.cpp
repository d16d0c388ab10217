#include "layout/captions.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "layout/ascii.h"

namespace ebnf2svg {

Caption set_caption(const Fitter& fitter, Caption caption, std::string_view text, const Face& face, int limit) {
  const std::string plain = fitter.style().is_ascii ? in_ascii(text, /*is_terminal=*/false) : "";
  if (fitter.style().is_ascii) text = plain;
  const double size = caption.size * em;
  for (Shaped& line : fitter.shaper().wrap(text, face, std::max(limit, em) / size)) {
    caption.width = std::max(caption.width, static_cast<int>(std::ceil(line->width * size)));
    text.remove_prefix(line->text.size());
    const std::size_t spaces = std::min(text.find_first_not_of(' '), text.size());
    text.remove_prefix(spaces);
    caption.lines.push_back({.shaped = std::move(line), .space_follows = spaces > 0});
  }
  caption.height =
      static_cast<int>(std::ssize(caption.lines) * std::lround(fitter.metrics().line_height * caption.size));
  return caption;
}

Caption set_note(const Fitter& fitter, std::string_view text, int limit, Anchor anchor) {
  return set_caption(fitter, {TextRole::Note, anchor, fitter.metrics().note_size}, text, *fitter.style().faces.note,
                     limit);
}

std::optional<Caption> set_count(const Fitter& fitter, const Loop& loop, int limit) {
  const std::string text = loop.former_count
                               ? count_in_words(loop.count) + " (was " + count_in_words(*loop.former_count) + ")"
                               : count_label(loop.count);
  return text.empty() ? std::nullopt : std::optional(set_note(fitter, text, limit, Anchor::Middle));
}

}  // namespace ebnf2svg
