#include "layout/choice_rows.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <unordered_set>
#include <utility>

#include "flow/patterns.h"
#include "flow/shortcuts.h"
#include "grammar/letter_case.h"
#include "grammar/text.h"
#include "layout/alignment.h"
#include "layout/boxes.h"
#include "layout/columns.h"
#include "layout/comb.h"
#include "layout/costs.h"
#include "layout/shortcuts.h"
#include "layout/stack.h"

namespace ebnf2svg {
namespace {

using Ways = std::span<const Node>;

constexpr std::size_t least_on_comb = 4;

template <class Belongs>
Ways leading_run(Ways ways, const Belongs& belongs) {
  return {ways.begin(), std::ranges::find_if_not(ways, belongs)};
}

bool is_word(const Node& way) {
  return label_of(way).size() > 1 && is_letter(label_of(way)[0]);
}

/// Nothing if there are too few short tokens for a comb.
std::optional<std::vector<ShapePtr>> with_combs(Fitter& fitter, Ways all, int limit) {
  if (static_cast<std::size_t>(std::ranges::count_if(all, suits_drop)) < least_on_comb) return std::nullopt;
  std::vector<Node> gathered(all.begin(), all.end());
  // Else the choice would be comb and stack by turns.
  if (fitter.shares_track())
    std::stable_partition(std::ranges::find_if(gathered, suits_drop), gathered.end(), suits_drop);
  std::vector<ShapePtr> rows;
  std::optional<std::size_t> comb;
  double penalty = 0;
  bool has_box = false;
  for (Ways ways = gathered; !ways.empty();) {
    const Ways run = leading_run(ways, suits_drop);
    const Ways taken = ways.first(std::max<std::size_t>(run.size(), 1));
    if (run.size() >= least_on_comb) {
      comb = rows.size();
      std::ranges::move(fit_combs(fitter, run, limit), std::back_inserter(rows));
      penalty += costs::word_on_comb * static_cast<double>(std::ranges::count_if(run, is_word));
    } else {
      for (const Node& way : taken) rows.push_back(fitter.fit(way, limit));
      has_box |= std::ranges::any_of(taken, [](const Node& way) { return way.is<TestBox>(); });
    }
    ways = ways.subspan(taken.size());
  }
  if (!comb) return std::nullopt;
  rows[*comb] = with_penalty(rows[*comb], penalty + (has_box ? costs::comb_among_boxes : 0));
  return rows;
}

bool is_bare_token(const Node& way) {
  return (is_test(way, TestKind::Token) || is_test(way, TestKind::TokenClass)) &&
         !contains(way.as<TestBox>()->label, " ");
}

std::vector<ShapePtr> rows_with_token_sets(Fitter& fitter, Ways ways, int limit) {
  std::vector<ShapePtr> rows;
  while (!ways.empty()) {
    const Node& first = ways.front();
    Ways set = leading_run(ways, [&](const Node& way) {
      return is_bare_token(way) && way.as<TestBox>()->guard == first.as<TestBox>()->guard &&
             way.marks() == first.marks();
    });
    if (set.empty()) rows.push_back(fitter.fit(first, limit));
    ways = ways.subspan(std::max<std::size_t>(set.size(), 1));
    while (!set.empty()) rows.push_back(fit_token_set(fitter, set, limit));
  }

  return rows;
}

/// Columns put later ways to the traveller's left, which is harmless only if no two ways match the same token.
bool order_cannot_matter(Ways ways) {
  std::unordered_set<std::string> seen;
  return std::ranges::all_of(ways, [&](const Node& way) {
    if (!is_test(way, TestKind::Token)) return false;
    const TestBox& test = *way.as<TestBox>();
    return seen.insert(test.any_case ? case_folded(test.label) : test.label).second;
  });
}

std::vector<ShapePtr> in_columns(std::vector<ShapePtr> rows, Fitter& fitter, Ways ways, int limit) {
  const Style& style = fitter.style();
  if (style.aligns_like_boxes) align_columns(rows, limit, style);
  if (style.left_branch_first && !order_cannot_matter(ways)) return rows;
  return with_columns(rows, limit, fitter.packing(), fitter.metrics());
}

/// A stack, with columns for its long lists, or with combs too where that costs less.
std::vector<ShapePtr> plain_rows(Fitter& fitter, Ways ways, int limit) {
  if (fitter.style().token_sets) return in_columns(rows_with_token_sets(fitter, ways, limit), fitter, ways, limit);
  std::vector<ShapePtr> stacked;
  for (const Node& way : ways) stacked.push_back(fitter.fit(way, limit));
  stacked = in_columns(std::move(stacked), fitter, ways, limit);
  const auto combs = fitter.style().sideways_combs ? with_combs(fitter, ways, limit) : std::nullopt;
  if (!combs) return stacked;
  const std::vector<ShapePtr> combed = in_columns(*combs, fitter, ways, limit);
  const Metrics& metrics = fitter.metrics();
  return cost_of(*stack_of(combed, {}, metrics)) <= cost_of(*stack_of(stacked, {}, metrics)) ? combed : stacked;
}

}  // namespace

std::vector<ShapePtr> choice_rows(Fitter& fitter, Ways ways, int limit) {
  std::map<std::size_t, ShapePtr> bridged;
  for (const Bridge& bridge : !fitter.shares_track() ? std::vector<Bridge>() : bridges_among(ways)) {
    const auto may_share = [&](std::size_t place) { return may_share_track(fitter, ways.subspan(place, 1)); };
    ShapePtr shape = std::ranges::all_of(bridge.places, may_share) ? fit_bridge(fitter, bridge, limit) : nullptr;
    if (!shape) continue;
    for (const std::size_t place : bridge.places) bridged[place] = std::exchange(shape, nullptr);
  }
  bridged[ways.size()] = nullptr;
  std::vector<ShapePtr> rows;
  for (std::size_t next = 0; const auto& [place, bridge] : bridged) {
    if (place > next)
      std::ranges::move(plain_rows(fitter, ways.subspan(next, place - next), limit), std::back_inserter(rows));
    if (bridge) rows.push_back(bridge);
    next = place + 1;
  }
  return rows;
}

}  // namespace ebnf2svg
