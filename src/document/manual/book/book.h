#pragma once

#include "document/manual/manual.h"
#include "document/manual/paper.h"
#include "fonts/shaper.h"
#include "render/book.h"

namespace ebnf2svg {

/// The manual in pages, with contents, bookmarks, links and an index. The figures' links must be fragments.
Book manual_book(const Manual& manual, Paper paper, Shaper& shaper);

}  // namespace ebnf2svg
