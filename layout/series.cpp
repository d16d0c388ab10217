// A series that does not fit on one row is broken as TeX breaks a paragraph: the cheapest rows for the whole of it.

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <span>

#include "flow/patterns.h"
#include "grammar/text.h"
#include "layout/fitter.h"
#include "layout/rails.h"
#include "layout/row.h"

namespace ebnf2svg {
namespace {

// Costs are in units of height.
constexpr double break_cost = 20;
constexpr double depth_factor = 1.5;     ///< A break inside an item costs this much more than one between items.
constexpr double ragged_row_cost = 150;  ///< For a row that is a whole measure off an even share.
constexpr double lone_last_box_cost = 60;
constexpr double split_punctuation_cost = 10;
constexpr double mid_phrase_cost = 4;
constexpr double stranded_keyword_cost = 7;
constexpr double overflow_cost = 100;  ///< For each unit of width.

constexpr int longest_trailing_bypass = 3 * em;

std::string_view token_text(const Node& node) {
  return is_test(node, TestKind::Token) ? std::string_view(node.as<TestBox>()->label) : "";
}

bool starts_with_keyword(const Node& node) {
  if (!node.is_box()) return !node.is_bare() && starts_with_keyword(node.body());
  return token_text(node).size() > 1 && is_letter(token_text(node)[0]);
}

/// A row starts best with a keyword, and worst with closing punctuation or just after an opening bracket.
double cost_of_break_between(const Node& before, const Node& after) {
  const auto is_sign = [](const Node& node, std::string_view signs) {
    return token_text(node).size() == 1 && contains(signs, token_text(node));
  };
  if (is_sign(after, ",;.)]}") || is_sign(before, "([{")) return break_cost + split_punctuation_cost;
  const bool strands_keyword = before.is_box() && starts_with_keyword(before);
  return break_cost + (starts_with_keyword(after) ? 0 : mid_phrase_cost) +
         (strands_keyword ? stranded_keyword_cost : 0);
}

/// Few distinct widths are asked of any item, so that the fitter's memory serves.
int on_grid(int width) {
  const int step = std::max(em, static_cast<int>(std::bit_floor(static_cast<unsigned>(width))) / 16);
  return width - width % step;
}

class RowBreaker {
 public:
  RowBreaker(Fitter& fitter, std::span<const Node> items, int limit)
      : fitter_(fitter),
        metrics_(fitter.metrics()),
        items_(items),
        limit_(limit),
        measure_(limit - 2 * wrap_margin(metrics_)),
        best_(items.size() + 1) {
    for (const Node& item : items) shapes_.push_back(fitter.fit(item, measure_));
    const double length = row_extent(shapes_, metrics_).width();
    even_share_ = length / std::max(2.0, std::ceil(length / std::max(measure_, em)));
    best_[0].total = 0;
    for (std::size_t begin = 0; begin < items.size(); ++begin) offer_rows_from(begin);
  }

  ShapePtr shape() {
    std::vector<ShapePtr> rows;
    double penalty = 0;
    for (std::size_t end = items_.size(); end > 0; end = best_[end].begin) {
      const Ending& row = best_[end];
      if (row.narrowed) shapes_[row.narrowed_item] = row.narrowed;
      rows.push_back(row_of(std::span(shapes_).subspan(row.begin, end - row.begin), metrics_));
      penalty += row.penalty;
    }
    std::ranges::reverse(rows);
    // A bypass at the end of a short row rejoins at once, rather than trail all the way to the rail.
    const int widest = std::ranges::max(rows, {}, &Shape::width)->width;
    for (ShapePtr& row : rows) {
      if (widest - row->width > longest_trailing_bypass) row = closed(row, Ends::Exit, metrics_);
    }
    Shape shape = rows.size() == 1 ? *rows[0] : wrapped_rows(rows, fitter_.style());
    shape.penalty = penalty;
    return shared(std::move(shape));
  }

 private:
  /// The last row of the cheapest way found to lay out the items up to some point.
  struct Ending {
    double total = std::numeric_limits<double>::infinity();
    double penalty = 0;
    std::size_t begin = 0;
    std::size_t narrowed_item = 0;
    ShapePtr narrowed;
  };

  int measure_for(std::size_t begin, std::size_t end) const { return end - begin == items_.size() ? limit_ : measure_; }

  void offer(Ending row, std::size_t end, const RowExtent& extent) {
    const bool whole = end - row.begin == items_.size();
    const double raggedness =
        whole ? 0 : std::min(1.0, std::abs(extent.width() - even_share_) / std::max(measure_, em));
    row.penalty = depth_factor * extent.penalty() + ragged_row_cost * raggedness * raggedness;
    if (row.begin > 0) row.penalty += cost_of_break_between(items_[row.begin - 1], items_[row.begin]);
    if (row.begin + 1 == items_.size() && items_.back().is_box()) {
      row.penalty += lone_last_box_cost * std::max(0.0, 1 - extent.width() / even_share_);
    }
    row.total = best_[row.begin].total + row.penalty + extent.height() + (row.begin > 0 ? wrap_height(metrics_) : 0) +
                overflow_cost * std::max(0, extent.width() - measure_for(row.begin, end));
    if (row.total < best_[end].total || best_[end].total == std::numeric_limits<double>::infinity())
      best_[end] = std::move(row);
  }

  void offer_rows_from(std::size_t begin) {
    RowExtent extent(metrics_);
    std::size_t widest = begin;
    for (std::size_t end = begin + 1; end <= items_.size(); ++end) {
      extent.append(*shapes_[end - 1]);
      if (items_[widest].is_box() || (!items_[end - 1].is_box() && shapes_[end - 1]->width > shapes_[widest]->width))
        widest = end - 1;
      const int measure = measure_for(begin, end);
      if (extent.width() <= measure || end == begin + 1) {
        offer({.begin = begin}, end, extent);
        continue;
      }
      // The row may still fit if its widest item wraps inside itself, or gives up a column.
      const int room = measure - (extent.width() - shapes_[widest]->width);
      if (items_[widest].is_box() || room < std::max(measure / 2, 2 * metrics_.narrowest_label)) return;
      offer_narrowed({.begin = begin, .narrowed_item = widest, .narrowed = fitter_.fit(items_[widest], on_grid(room))},
                     end);
    }
  }

  void offer_narrowed(Ending row, std::size_t end) {
    RowExtent extent(metrics_);
    for (std::size_t i = row.begin; i < end; ++i) extent.append(i == row.narrowed_item ? *row.narrowed : *shapes_[i]);
    if (extent.width() <= measure_for(row.begin, end)) offer(std::move(row), end, extent);
  }

  Fitter& fitter_;
  const Metrics& metrics_;
  std::span<const Node> items_;
  int limit_;
  int measure_;            ///< The width for a row that has the track of a row break at each end.
  double even_share_ = 0;  ///< The width of each row, if the fewest rows could be made equal.
  std::vector<ShapePtr> shapes_;
  std::vector<Ending> best_;
};

}  // namespace

ShapePtr fit_series(Fitter& fitter, const Node& node, int limit) {
  std::vector<ShapePtr> shapes;
  shapes.reserve(node.parts().size());
  RowExtent extent(fitter.metrics());
  for (const Node& item : node.parts()) {
    extent.append(*shapes.emplace_back(fitter.fit(item, limit)));
    if (extent.width() > limit) return RowBreaker(fitter, node.parts(), limit).shape();
  }
  return row_of(shapes, fitter.metrics());
}

}  // namespace ebnf2svg
