#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/grammar.h"
#include "write/target.h"

namespace ebnf2svg {

/// A rule that has been restated for `target`, in lines of a usual length.
std::string rule_text(const Rule& rule, const Target& target);

std::string name_text(const std::string& name, const Target& target);

/// `text` as a comment that nothing in it can end early, or make a pragma of.
std::string comment_in(const Target& target, std::string_view text);

std::string pragma_in(const Target& target, std::string_view word, const std::vector<std::string>& operands);

}  // namespace ebnf2svg
