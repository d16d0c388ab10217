#pragma once

#include <span>

#include "flow/rewrites/rewrites.h"
#include "grammar/grammar.h"
#include "layout/style.h"

namespace ebnf2svg {

/// What the flow graphs are for: `Parser` is for `trace`, and `Text` for `parse`.
enum class Purpose { Figures, Parser, Text, Check };

/// Whether the order of branches carries meaning, for each stage that could disturb it.
struct Ordering {
  Order rewriting = Order::Free;
  Order layout = Order::Free;
  Order comparison = Order::Free;
};

/// The one place where that is decided. `versions` are a grammar, or the two that are compared.
Ordering ordering_for(std::span<const Grammar* const> versions, const Style& style, Purpose purpose);

}  // namespace ebnf2svg
