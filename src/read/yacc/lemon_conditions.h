#pragma once

#include <string>

#include "read/reader.h"

namespace ebnf2svg::exact {

/// `text` with spaces in place of its `%ifdef` lines, and of the lines that they rule out. As for Lemon itself, no name
/// is defined unless the user says so. Throws LocatedError where they do not pair up.
std::string without_conditions(const GrammarText& text, ReadContext& context);

}  // namespace ebnf2svg::exact
