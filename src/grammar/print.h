#pragma once

#include <string>

#include "grammar/grammar.h"

namespace ebnf2svg {

/// One line in `notation`, whatever the layout, comments and quoting of the source were.
std::string print_expression(const Expression& expression, Notation notation);

/// The rule in its own notation, on one line.
std::string print_rule(const Rule& rule);

/// As `print_rule`, but broken at alternatives and spaces to fit `columns`.
std::string print_rule_neatly(const Rule& rule, std::size_t columns);

/// `text` in whichever quotes it does not contain, or with its quotes doubled.
std::string quoted_terminal(std::string_view text);

/// What a look-ahead demands of the text after it, in words.
std::string look_ahead_text(LookAhead ahead, const Expression& part, Notation notation);

}  // namespace ebnf2svg
