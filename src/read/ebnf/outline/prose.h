#pragma once

#include <functional>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "read/ebnf/file_context.h"
#include "read/link/names.h"

namespace ebnf2svg {

/// The line of the source on which an offset of the text stands.
using LineFinder = std::function<std::size_t(std::size_t offset)>;

/// The width of the margin of the line on which `token` stands.
std::size_t indentation(const Token& token, std::string_view text);

/// True if the line that opens `ahead` is a sentence, a heading or a banner, not more of the rule named by `head`.
bool starts_prose(Tokens ahead, const Token& head, const Names& names, const FileContext& file);

/// Judges the stretches of a file that belong to no rule. Prose gets a warning; what looks like grammar is an error.
/// `words` are those that the file's rules use.
void report_gaps(const std::vector<Tokens>& gaps, const std::unordered_set<std::string_view>& words,
                 const LineFinder& line_of, FileContext& file);

}  // namespace ebnf2svg
