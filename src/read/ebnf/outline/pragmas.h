#pragma once

#include "grammar/grammar.h"
#include "read/ebnf/file_context.h"
#include "read/read.h"

namespace ebnf2svg {

/// Adds the file's pragmas to `pragmas`, with their names as written.
void read_pragmas(Tokens comments, FileContext& file, Pragmas& pragmas, Assumptions& assumptions);

/// What a `@notation` pragma in `text` names. It is needed before the text can be scanned.
std::optional<Notation> declared_notation(std::string_view text);

bool is_pragma(std::string_view comment);

}  // namespace ebnf2svg
