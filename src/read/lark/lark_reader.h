#pragma once

#include "read/reader.h"

namespace ebnf2svg::exact {

extern const Reader lark_reader;

}  // namespace ebnf2svg::exact
