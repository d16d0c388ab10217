#pragma once

#include <vector>

#include "grammar/grammar.h"
#include "grammar/source.h"

namespace ebnf2svg {

/// The text of one definition of a rule, with the comments that are in it or trail it.
struct WrittenDefinition {
  Span span;
  std::vector<const Rule*> rules;  ///< A pattern of rules gives several.
  bool has_code = false;           ///< A generator's actions stand in it, or it is JSON.
};

/// In order of place.
std::vector<WrittenDefinition> written_definitions(const Grammar& grammar, const Sources& sources);

}  // namespace ebnf2svg
