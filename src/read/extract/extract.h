#pragma once

#include <span>

#include "read/reader.h"

namespace ebnf2svg {

/// The grammar in each of the `chosen` sources: all of a plain file, and the rules of a document. The pages are weighed
/// together, since one may only make sense with another. A page that has no rules is reported and left out.
std::vector<GrammarText> extract_grammars(const Sources& sources, std::span<const std::uint32_t> chosen,
                                          bool expects_rules_in_each, Diagnostics& diagnostics);

enum class SourceKind { Grammar, Markdown, OtherDocument };

SourceKind kind_of(const Source& source);

}  // namespace ebnf2svg
