#pragma once

#include "read/reader.h"

namespace ebnf2svg::exact {

extern const Reader antlr_reader;

}  // namespace ebnf2svg::exact
