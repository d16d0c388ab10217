#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/source.h"

namespace ebnf2svg {

/// Users name these in `--allow`.
inline constexpr std::string_view finding_ids =
    "undefined|unreachable|duplicate|unproductive|empty-loop|exception|left-recursion|shadowed|conflict";

/// How much of a branch a message quotes.
inline constexpr std::size_t most_quoted_characters = 40;

struct Finding {
  std::string_view id;
  std::string rule;
  Span span;
  std::string message;
};

using Findings = std::vector<Finding>;

}  // namespace ebnf2svg
