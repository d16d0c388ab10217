#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "grammar/rich_text.h"
#include "grammar/source.h"

namespace ebnf2svg {

/// A block of the author's that belongs to no rule.
struct Passage {
  Span place;  ///< It goes before the rules that start after this.
  RichText block;
};

struct RuleWords {
  std::vector<RichText> description;
  std::optional<RichText> as_written;
  bool is_in_passage = false;  ///< Its text is in a block of the specification.
};

/// All that the author wrote in and around the rules.
struct Commentary {
  std::string title;
  std::vector<Passage> passages;  ///< In order of place.
  std::unordered_map<std::string, RuleWords> rules;
};

}  // namespace ebnf2svg
