#pragma once

#include <set>
#include <string>

#include "grammar/grammar.h"

namespace ebnf2svg {

/// True if `e` can match the empty text, and also where that is in doubt.
bool can_be_empty(const Expression& e, const std::set<std::string>& rules_that_can);

std::set<std::string> rules_that_can_be_empty(const Grammar& grammar);

}  // namespace ebnf2svg
