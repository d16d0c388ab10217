#pragma once

#include "read/reader.h"

namespace ebnf2svg::exact {

/// For the `grammar.json` that tree-sitter generates.
extern const Reader tree_sitter_reader;

}  // namespace ebnf2svg::exact
