#pragma once

#include "read/ebnf/scan/symbols.h"

namespace ebnf2svg {

/// The next symbol of a BNF grammar whose terminals have no quotes. Brackets, bars and postfix operators come out as
/// operators; `classify_bare_operators` decides later which of them are terminals after all.
Match next_bare_symbol(const ScanState& state);

}  // namespace ebnf2svg
