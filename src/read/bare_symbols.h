#pragma once

#include "read/symbols.h"

namespace ebnf2svg {

/// The next symbol of a BNF grammar whose terminals have no quotes. Brackets, bars and postfix operators come out as
/// operators; `settle_bare_operators` decides later which of them are terminals after all.
Match next_bare_symbol(const Place& place);

}  // namespace ebnf2svg
