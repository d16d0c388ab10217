#include "engine/order.h"

#include <algorithm>

namespace ebnf2svg {

Ordering ordering_for(std::span<const Grammar* const> versions, const Style& style, Purpose purpose) {
  const bool parameters =
      std::ranges::any_of(versions, [](const Grammar* grammar) { return has_parameters(*grammar); });
  const bool conditions =
      std::ranges::any_of(versions, [](const Grammar* grammar) { return !grammar->pragmas.conditions.empty(); });
  const auto significant_if = [](bool holds) { return holds ? Order::Significant : Order::Free; };
  const auto is_ordered = [](const Grammar* grammar) { return is_peg(*grammar); };
  if (std::ranges::any_of(versions, is_ordered)) {
    // Against a notation that has no order, there is none to compare.
    return {.rewriting = Order::FirstMatch,
            .layout = Order::FirstMatch,
            .comparison = std::ranges::all_of(versions, is_ordered) ? Order::FirstMatch : Order::Free};
  }
  const bool figure_shows_order = parameters || style.left_branch_first;
  return {.rewriting = significant_if(figure_shows_order ||
                                      (purpose == Purpose::Text ? conditions : purpose != Purpose::Figures)),
          .layout = significant_if(figure_shows_order),
          // A style must not change what a review says.
          .comparison = significant_if(parameters || conditions)};
}

}  // namespace ebnf2svg
