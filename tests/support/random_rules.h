#pragma once

#include <random>

#include "flow/node.h"
#include "grammar/grammar.h"

namespace ebnf2svg::testing {

/// Random expressions, rich in the shapes that the rewrites look for. The same seed gives the same ones everywhere.
class RandomRules {
 public:
  explicit RandomRules(unsigned seed, bool with_counts = false) : engine_(seed), with_counts_(with_counts) {}

  int below(int bound) { return static_cast<int>(engine_() % static_cast<unsigned>(bound)); }
  Expression expression(int depth);
  /// Alternatives that name `self` at their left, right or middle.
  Expression recursive(const std::string& self);
  /// `expression` with one small edit.
  Expression mutated(Expression expression);

 private:
  Expression leaf();

  std::mt19937 engine_;
  bool with_counts_;
};

/// The flow graph of a rule named `r` with this body.
Node lowered(const Expression& body);

}  // namespace ebnf2svg::testing
