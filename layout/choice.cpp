#include <algorithm>

#include "layout/choice_rows.h"
#include "layout/fitter.h"
#include "layout/repetition.h"
#include "layout/stack.h"

namespace ebnf2svg {
namespace {

/// Wirth puts a bypass on whichever side is tidier.
ShapePtr with_tidy_bypass(std::vector<ShapePtr> rows, const ShapePtr& bypass, const Metrics& metrics) {
  const auto with_bypass_at = [&](std::size_t place, std::size_t main) {
    rows.insert(rows.begin() + static_cast<std::ptrdiff_t>(place), bypass);
    return stack_of(rows, main, metrics);
  };
  const Shape& first = *rows.front();
  if (first.has_roof) return with_bypass_at(0, 0);
  // `[ + | - ]`: one sign above the line and one below.
  if (rows.size() == 2 && first.is_box() && rows[1]->is_box()) return with_bypass_at(1, 1);
  if (rows.size() > 1 || first.in.main != first.out.main) return with_bypass_at(0, 0);
  // Opposite a return track, the two cannot be confused and the bypass stays short.
  const bool deeper_below = first.height - first.in.main > first.in.main;
  return deeper_below && !first.has_floor ? with_bypass_at(0, 1) : with_bypass_at(1, 0);
}

}  // namespace

ShapePtr fit_choice(Fitter& fitter, const Node& node, int limit) {
  if (ShapePtr repetition = fit_repetition(fitter, node, limit)) return repetition;
  std::vector<Node> ways = node.parts();
  const auto bypass = std::ranges::find_if(ways, &Node::is_bare);
  if (bypass == ways.end() || std::ranges::count_if(ways, &Node::is_bare) > 1 ||
      (fitter.keeps_order() && bypass + 1 != ways.end())) {
    return stack_of(choice_rows(fitter, ways, limit), 0, fitter.metrics());
  }
  const ShapePtr bare = bare_track(bypass->marks());
  ways.erase(bypass);
  std::vector<ShapePtr> rows = choice_rows(fitter, ways, limit);
  if (!fitter.keeps_order()) return with_tidy_bypass(std::move(rows), bare, fitter.metrics());
  rows.push_back(bare);
  return stack_of(rows, 0, fitter.metrics());
}

}  // namespace ebnf2svg
