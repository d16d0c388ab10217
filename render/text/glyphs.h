#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "render/text/track_grid.h"

namespace ebnf2svg {

/// What a cell of track looks like.
char32_t track_glyph(const TrackCell& cell, bool is_ascii);

/// The emphasis that a cell of track is coloured by.
Emphasis emphasis_in(const TrackCell& cell);

/// A line of a box's text between its brackets, padded to `cells`: `( IF )`, `[ term ]`, or `(+ new )` if it is marked.
std::string bracketed_label(const std::string& label, int cells, BoxRole role, Emphasis emphasis);

/// The escape sequence that colours a box or a track; nothing for plain track.
std::string_view terminal_colour(Emphasis emphasis, std::optional<BoxRole> role = std::nullopt);

}  // namespace ebnf2svg
