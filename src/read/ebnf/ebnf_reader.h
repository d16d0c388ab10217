#pragma once

#include "read/reader.h"

namespace ebnf2svg {

/// The notations that people write for people. It is the reader of whatever no other is sure of.
extern const Reader ebnf_reader;

}  // namespace ebnf2svg
