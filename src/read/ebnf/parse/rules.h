#pragma once

#include <vector>

#include "read/ebnf/outline/outline.h"

namespace ebnf2svg {

/// The definitions that could be read, in order; a name may have several.
struct Definitions {
  std::vector<Rule> rules;
  std::vector<Rule> metarules;
};

/// Parses each rule of one file. A rule with an error is reported and left out.
void parse_rules(const std::vector<RuleText>& texts, Tokens comments, Names& names, FileContext& file,
                 Definitions& definitions);

}  // namespace ebnf2svg
