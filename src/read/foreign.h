#pragma once

#include "read/reader.h"

namespace ebnf2svg {

/// Refuses, by name, the grammars of parser generators and those set in TeX, which would otherwise be misread or drown
/// in errors.
extern const Reader foreign_reader;

}  // namespace ebnf2svg
