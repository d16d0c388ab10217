#include "engine/order.h"

#include <algorithm>

namespace ebnf2svg {

Ordering ordering_for(std::span<const Grammar* const> versions, const Style& style, Purpose purpose) {
  const bool parameters =
      std::ranges::any_of(versions, [](const Grammar* grammar) { return has_parameters(*grammar); });
  const bool conditions =
      std::ranges::any_of(versions, [](const Grammar* grammar) { return !grammar->pragmas.conditions.empty(); });
  const auto significant_if = [](bool holds) { return holds ? Order::Significant : Order::Free; };
  const bool figure_shows_order = parameters || style.left_branch_first;
  return {.rewriting = significant_if(figure_shows_order || purpose == Purpose::Parser),
          .layout = significant_if(figure_shows_order),
          // A style must not change what a review says.
          .comparison = significant_if(parameters || conditions)};
}

}  // namespace ebnf2svg
