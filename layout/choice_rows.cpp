#include "layout/choice_rows.h"

#include <algorithm>
#include <iterator>
#include <unordered_set>

#include "flow/patterns.h"
#include "grammar/text.h"
#include "layout/alignment.h"
#include "layout/boxes.h"
#include "layout/comb.h"
#include "layout/stack.h"

namespace ebnf2svg {
namespace {

using Ways = std::span<const Node>;

constexpr std::size_t least_on_comb = 4;
constexpr std::size_t most_words_on_comb = 8;
constexpr std::size_t least_keywords_for_columns = 12;
constexpr std::size_t least_rows_for_columns = 18;
constexpr std::size_t rows_in_column = 8;
/// Where a height must be kept, shorter lists go into shorter columns.
constexpr std::size_t least_rows_for_tight_columns = 3;
constexpr std::size_t rows_in_tight_column = 4;

template <class Belongs>
Ways leading_run(Ways ways, const Belongs& belongs) {
  return {ways.begin(), std::ranges::find_if_not(ways, belongs)};
}

/// `run` is short tokens, among `neighbours` other single boxes. A few short words in a long list belong in its
/// columns.
bool forms_comb(Ways run, std::size_t neighbours) {
  const auto is_word = [](const Node& way) { return label_of(way).size() > 1 && is_letter(label_of(way)[0]); };
  const auto words = static_cast<std::size_t>(std::ranges::count_if(run, is_word));
  const bool in_long_list = neighbours + run.size() >= least_keywords_for_columns && neighbours > run.size();
  return run.size() >= least_on_comb && words <= most_words_on_comb && !in_long_list;
}

std::vector<ShapePtr> rows_with_combs(Fitter& fitter, Ways ways, int limit) {
  std::vector<ShapePtr> rows;
  const auto boxes = static_cast<std::size_t>(std::ranges::count_if(ways, &Node::is_box));
  while (!ways.empty()) {
    const Ways run = leading_run(ways, suits_drop);
    const Ways taken = ways.first(std::max<std::size_t>(run.size(), 1));
    if (forms_comb(run, boxes - run.size())) {
      std::ranges::move(fit_combs(fitter, run, limit), std::back_inserter(rows));
    } else {
      for (const Node& way : taken) rows.push_back(fitter.fit(way, limit));
    }
    ways = ways.subspan(taken.size());
  }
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
    return seen.insert(test.any_case ? ascii_lowercase(test.label) : test.label).second;
  });
}

/// A few very long words may leave no room for a second column, so a list that fails is tried in halves.
void add_list(std::vector<ShapePtr>& result, std::span<const ShapePtr> run, std::size_t least, int limit,
              const Metrics& metrics) {
  if (run.size() < least) {
    result.insert(result.end(), run.begin(), run.end());
  } else if (ShapePtr columns = columns_of(run, (run.size() + rows_in_column - 1) / rows_in_column, limit, metrics)) {
    result.push_back(std::move(columns));
  } else {
    add_list(result, run.first(run.size() / 2), least, limit, metrics);
    add_list(result, run.subspan(run.size() / 2), least, limit, metrics);
  }
}

/// Long runs of single boxes flow into columns.
std::vector<ShapePtr> with_lists_in_columns(std::span<const ShapePtr> rows, int limit, const Metrics& metrics) {
  std::vector<ShapePtr> result;
  while (!rows.empty()) {
    const auto run = rows.first(std::max<std::size_t>(
        1, static_cast<std::size_t>(std::ranges::find_if_not(rows, &Shape::is_box) - rows.begin())));
    const bool keywords = std::ranges::all_of(
        run, [](const ShapePtr& row) { return row->is_box() && row->boxes[0].role != BoxRole::Category; });
    add_list(result, run, keywords ? least_keywords_for_columns : least_rows_for_columns, limit, metrics);
    rows = rows.subspan(run.size());
  }
  return result;
}

}  // namespace

std::vector<ShapePtr> choice_rows(Fitter& fitter, Ways ways, int limit) {
  const Style& style = fitter.style();
  std::vector<ShapePtr> rows =
      style.sideways_combs ? rows_with_combs(fitter, ways, limit) : rows_with_token_sets(fitter, ways, limit);
  if (style.aligns_like_boxes) align_columns(rows, limit, style);
  const std::size_t least_rows =
      fitter.packing() == Packing::Relaxed ? least_keywords_for_columns : least_rows_for_tight_columns;
  if (rows.size() < least_rows || (style.left_branch_first && !order_cannot_matter(ways))) return rows;
  if (fitter.packing() != Packing::Relaxed && std::ranges::none_of(rows, &Shape::is_bare)) {
    const std::size_t most = fitter.packing() == Packing::Tight ? rows.size() / rows_in_tight_column + 1 : rows.size();
    if (ShapePtr columns = columns_of(rows, most, limit, fitter.metrics())) return {columns};
  }
  return with_lists_in_columns(rows, limit, fitter.metrics());
}

}  // namespace ebnf2svg
