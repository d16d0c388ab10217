#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "flow/figure_size.h"
#include "flow/flow_grammar.h"

namespace ebnf2svg {

struct CondenseOptions {
  std::set<std::string> kept;
  /// If only these are drawn, they take in the helpers that other figures would share.
  std::set<std::string> wanted;
  std::function<FigureSize(const Node&)> size_of;
  double page_height = 0;
};

/// The rules to draw inside their users, beyond those that `flows` inlines already. Callers come first.
std::vector<std::string> rules_to_absorb(const FlowGrammar& flows, const CondenseOptions& options);

}  // namespace ebnf2svg
