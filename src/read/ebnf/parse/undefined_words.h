// What a word means that no rule defines. The cursor stands just after it.
#pragma once

#include "read/ebnf/parse/rule_context.h"

namespace ebnf2svg {

/// `epsilon`, `%empty` and the many other ways to write nothing.
bool stands_for_nothing(const Token& word, RuleContext& context);

/// `Args_opt` as an option, or a keyword without quotes as a terminal; nothing for a name like any other.
std::optional<Expression> read_undefined(const std::string& name, const Token& word, Span span, RuleContext& context);

}  // namespace ebnf2svg
