#pragma once

#include <string_view>
#include <vector>

#include "read/ebnf/file_context.h"

namespace ebnf2svg {

/// The body of the BNF rule `rule_name`, with each bracket, bar or operator that can only be a terminal made one.
std::vector<Token> classify_bare_operators(Tokens body, std::string_view rule_name, FileContext& file);

}  // namespace ebnf2svg
