#pragma once

#include <vector>

#include "document/manual/manual.h"

namespace ebnf2svg {

/// Puts the passages among the entries, which are those of `rules`.
void place_passages(std::vector<Passage> passages, const std::vector<const Rule*>& rules, Manual& manual);

/// Gives each heading an anchor, and each link to a rule its stem. A name that the manual does not show is no link.
void resolve_links(const FileStems& stems, Manual& manual);

}  // namespace ebnf2svg
