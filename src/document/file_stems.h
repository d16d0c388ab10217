#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "grammar/grammar.h"

namespace ebnf2svg {

/// The file name, without extension, of each rule's figure. It is also the rule's anchor in a manual.
using FileStems = std::unordered_map<std::string, std::string>;

/// Distinct even on a case-insensitive disk, and safe on any. Of names that would collide, the first stays plain.
FileStems file_stems(const std::vector<std::string>& names);
FileStems file_stems(const Grammar& grammar);

}  // namespace ebnf2svg
