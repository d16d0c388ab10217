#pragma once

#include "read/reader.h"

namespace ebnf2svg {

/// Refuses, by name, the notations that no reader takes, which would otherwise be misread or drown in errors.
extern const Reader foreign_reader;

}  // namespace ebnf2svg
