#pragma once

#include "grammar/grammar.h"
#include "grammar/rich_text.h"

namespace ebnf2svg {

/// The rule printed anew to fit `columns`, with a link for each name that it uses.
RichText reprinted(const Rule& rule, std::size_t columns);

}  // namespace ebnf2svg
