// The places where a grammar turns to words.
#pragma once

#include "read/ebnf/scan/symbols.h"

namespace ebnf2svg {

/// `one of`, or a sentence that stands where items should.
std::optional<Match> match_phrase(const ScanState& state);

/// After `one of`, whatever stands between spaces is a terminal, up to a blank line or the next rule.
Match listed_word(const ScanState& state);
bool ends_word_list(const ScanState& state);

/// `? prose ?`; nothing if the `?` makes the item before it optional.
std::optional<Match> match_special(const ScanState& state);
/// `<anything but "\"">`, which no name could be.
std::optional<Match> match_angled_prose(std::string_view line);

/// True for "any character", "see the table" and the like.
bool reads_as_prose(std::string_view text);

}  // namespace ebnf2svg
