#pragma once

#include <string>
#include <vector>

#include "flow/node.h"

namespace ebnf2svg {

/// One marked part of a merged graph, in words.
struct ChangedWay {
  std::string words;  ///< "added", "now optional"
  std::string part;   ///< As grammar text.
  /// The figure alone would not show what has changed.
  bool needs_note = false;
};

std::vector<ChangedWay> changed_ways(const Node& merged);

}  // namespace ebnf2svg
