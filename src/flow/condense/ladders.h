#pragma once

#include <vector>

#include "flow/flow_grammar.h"

namespace ebnf2svg {

/// A rule's place in a ladder of precedence, such as `sum`, `term`, `factor`.
struct LadderRole {
  bool is_level = false;    ///< It joins operands with operators.
  bool is_operand = false;  ///< Of a level, perhaps behind a prefix operator.
};

/// Looser than the ladders that `--compact` folds, as nothing but the choice of figures depends on it.
std::vector<LadderRole> ladder_roles(const FlowGrammar& flows);

}  // namespace ebnf2svg
