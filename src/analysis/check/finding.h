#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/source.h"

namespace ebnf2svg {

/// Users name these in `--allow`.
inline constexpr std::string_view finding_ids =
    "undefined|unreachable|duplicate|unproductive|empty-loop|exception|left-recursion|shadowed|conflict";

struct Finding {
  std::string_view id;
  std::string rule;
  Span span;
  std::string message;
};

using Findings = std::vector<Finding>;

}  // namespace ebnf2svg
