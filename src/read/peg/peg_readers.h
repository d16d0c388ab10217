#pragma once

#include "read/reader.h"

namespace ebnf2svg::exact {

/// Ford's notation, with what peg/leg, PackCC, cpp-peglib and the generators for Go add to it.
extern const Reader ford_reader;
/// Peggy and PEG.js.
extern const Reader peggy_reader;
extern const Reader pest_reader;
/// CPython's.
extern const Reader pegen_reader;

}  // namespace ebnf2svg::exact
