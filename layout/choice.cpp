#include <algorithm>

#include "layout/choice_rows.h"
#include "layout/costs.h"
#include "layout/fitter.h"
#include "layout/repetition.h"
#include "layout/stack.h"

namespace ebnf2svg {
namespace {

/// True if more than a bypass hangs under the line through `node`: a return track, an exception or further ways.
bool hangs_low(const Node& node) {
  return node.is<Loop>() || node.is<Exclusion>() || is_real_choice(node) ||
         std::ranges::any_of(node.parts(), hangs_low);
}

/// Wirth puts a bypass on whichever side is tidier.
ShapePtr with_tidy_bypass(std::vector<ShapePtr> rows, const ShapePtr& bypass, bool hangs_low, const Metrics& metrics) {
  const auto with_bypass_at = [&](std::ptrdiff_t place, MainRows main) {
    rows.insert(rows.begin() + place, bypass);
    return stack_of(rows, main, metrics);
  };
  const auto is_sign = [&](const ShapePtr& row) { return row->is_box() && row->boxes[0].width == metrics.test_height; };
  const Shape& first = *rows.front();
  if (first.top_is_free) return with_bypass_at(0, {.entry = 0});
  // `[ + | - ]`: one sign above the line and one below.
  if (rows.size() == 2 && std::ranges::all_of(rows, is_sign)) return with_bypass_at(1, {.entry = 1});
  if (rows.size() > 1) return with_bypass_at(0, {.entry = 0});
  // A row that leaves lower than it enters keeps its exit, rather than climb back to the bypass.
  if (first.in.main != first.out.main) return with_bypass_at(0, {.entry = 0, .exit = 1});
  // Opposite a return track, the two cannot be confused and the bypass stays short.
  return hangs_low && !first.bottom_is_free ? with_bypass_at(0, {.entry = 1}) : with_bypass_at(1, {.entry = 0});
}

}  // namespace

ShapePtr fit_choice(Fitter& fitter, const Node& node, int limit) {
  if (ShapePtr repetition = fit_repetition(fitter, node, limit)) return repetition;
  std::vector<Node> ways = node.parts();
  const auto bypass = std::ranges::find_if(ways, &Node::is_bare);
  if (bypass == ways.end() || std::ranges::count_if(ways, &Node::is_bare) > 1 ||
      (fitter.keeps_order() && bypass + 1 != ways.end())) {
    return stack_of(choice_rows(fitter, ways, limit), {}, fitter.metrics());
  }
  const ShapePtr bare = bare_track(bypass->marks());
  ways.erase(bypass);
  std::vector<ShapePtr> rows = choice_rows(fitter, ways, limit);
  ShapePtr option = fitter.keeps_order() ? nullptr : with_tidy_bypass(rows, bare, hangs_low(ways[0]), fitter.metrics());
  if (!option || (option->has_bypass_on_top && fitter.keeps_bypasses_below())) {
    rows.push_back(bare);
    option = stack_of(rows, {}, fitter.metrics());
  }
  if (option->wrap_depths.empty()) return option;
  // A bypass round several rows is as hard to follow as another return track.
  Shape wrapped = *with_penalty(option, costs::wrapped_option);
  wrapped.wrap_depths.push_back(0);
  return shared(std::move(wrapped));
}

}  // namespace ebnf2svg
