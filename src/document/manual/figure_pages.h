#pragma once

#include "render/book.h"

namespace ebnf2svg {

/// The lowest place between `top` and `limit` at which a cut goes through no box and no text; `limit` if none is near.
double clear_cut(const Figure& figure, double top, double limit);

/// The figure at full size, in pages of at most `height`.
Book in_pages(const Figure& figure, double height);

}  // namespace ebnf2svg
