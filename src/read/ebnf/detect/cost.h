// Without quotes, any text can be read without an error. These say how odd a grammar a reading makes of it.
#pragma once

#include "read/ebnf/outline/outline.h"

namespace ebnf2svg {

/// For one rule, whose `body` has had its operators told from its terminals.
int cost_of_tokens(Tokens body, const RuleText& rule, const FileContext& file);

/// For the rules together.
int cost_of_rules(std::span<const Rule> rules, const FileContext& file);

/// What it is worth that names are both defined and used.
int gain_of_links(std::span<const Rule> rules, const Names& names, Notation notation);

}  // namespace ebnf2svg
