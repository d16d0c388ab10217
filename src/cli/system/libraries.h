#pragma once

namespace ebnf2svg {

/// Loads `library` if need be, for good. Nothing if it or the symbol is missing.
void* find_symbol(const char* library, const char* symbol);

}  // namespace ebnf2svg
