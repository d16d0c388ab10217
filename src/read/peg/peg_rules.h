#pragma once

#include <vector>

#include "read/reader.h"

namespace ebnf2svg::exact {

/// Works out what a PEG does not say of its rules: which are white space, which are tokens, and where a look-ahead is
/// an exception. Then it hands them over.
void add_peg_rules(std::vector<Rule> rules, const GrammarText& text, Notation notation, ReadContext& context);

}  // namespace ebnf2svg::exact
