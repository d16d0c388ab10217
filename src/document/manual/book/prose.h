#pragma once

#include "document/manual/book/typesetter.h"
#include "grammar/rich_text.h"

namespace ebnf2svg {

/// Sets the author's prose or code. Its headings become destinations.
void set_block(Typesetter& setter, const RichText& block);

}  // namespace ebnf2svg
