#pragma once

#include <string>
#include <vector>

#include "grammar/grammar.h"

namespace ebnf2svg {

/// The first use of each name that has no rule, and is neither declared nor in capitals.
std::vector<Mention> undefined_phrases(const Grammar& grammar);

struct Misspelling {
  Mention name;
  std::string meant;
};

/// Those of the `undefined` names that are a typo away from a rule.
std::vector<Misspelling> misspellings(const Grammar& grammar, const std::vector<Mention>& undefined);

}  // namespace ebnf2svg
