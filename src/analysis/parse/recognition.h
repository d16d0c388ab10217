#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "grammar/grammar.h"

namespace ebnf2svg {

/// For each rule, the leaves of its figure that are on a route.
using Travelled = std::map<const Rule*, std::set<int>>;

/// What a recogniser says of one text.
struct Recognition {
  bool accepted = false;
  std::size_t offset = 0;  ///< Where a rejected text stops conforming.
  std::vector<std::string> expected;
  Travelled travelled;
};

}  // namespace ebnf2svg
