#pragma once

#include "document/manual.h"
#include "document/paper.h"
#include "fonts/installed_fonts.h"
#include "render/options.h"

namespace ebnf2svg {

/// The manual as a paginated PDF with contents, bookmarks, links and an index. The figures' links must be fragments.
std::string manual_book(const Manual& manual, Paper paper, const RenderOptions& options, InstalledFonts& fonts);

}  // namespace ebnf2svg
