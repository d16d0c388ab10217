#pragma once

#include "read/reader.h"

namespace ebnf2svg::exact {

/// Yacc, Bison, goyacc and Jison.
extern const Reader yacc_reader;
extern const Reader lemon_reader;

}  // namespace ebnf2svg::exact
