// A series that does not fit on one row is broken as TeX breaks a paragraph: the cheapest rows for the whole of it.

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <span>

#include "flow/patterns.h"
#include "flow/shortcuts.h"
#include "grammar/text.h"
#include "layout/costs.h"
#include "layout/fitter.h"
#include "layout/rails.h"
#include "layout/row.h"
#include "layout/shortcuts.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t least_clauses_on_spine = 3;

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
  if (is_sign(after, ",;.)]}") || is_sign(before, "([{")) return costs::row_break + costs::split_punctuation;
  const bool strands_keyword = before.is_box() && starts_with_keyword(before);
  return costs::row_break + (starts_with_keyword(after) ? 0 : costs::mid_phrase) +
         (strands_keyword ? costs::stranded_keyword : 0);
}

/// Few distinct widths are asked of any item, so that the fitter's memory serves.
int on_grid(int width) {
  const int step = std::max(em, static_cast<int>(std::bit_floor(static_cast<unsigned>(width))) / 16);
  return width - width % step;
}

/// What `item` holds beside its bypass. The spine is tried last, so where order counts the bypass must be too.
std::optional<Node> clause_of(const Node& item, const Fitter& fitter) {
  std::optional<Node> clause = without_bypass(item);
  if (!clause || clause->skippable() || (fitter.keeps_order() && !item.parts().back().is_bare())) return std::nullopt;
  return clause;
}

class RowBreaker {
 public:
  RowBreaker(Fitter& fitter, std::span<const Node> items, int limit)
      : fitter_(fitter),
        metrics_(fitter.metrics()),
        items_(items),
        limit_(limit),
        measure_(limit - 2 * wrap_margin(metrics_) - (clause_of(items[0], fitter) ? spine_margin(metrics_) : 0)),
        best_(items.size() + 1) {
    for (const Node& item : items) {
      shapes_.push_back(fit_item(item, 0, measure_));
      lower_shapes_.push_back(fit_item(item, 1, measure_));
    }
    const double length = row_extent(shapes_, metrics_).width();
    even_share_ = length / std::max(2.0, std::ceil(length / std::max(measure_, em)));
    find_brackets();
    find_runs_of_clauses();
    best_[0].total = 0;
    for (std::size_t begin = 0; begin < items.size(); ++begin) {
      offer_rows_from(begin);
      offer_clause(begin);
    }
  }

  ShapePtr shape() {
    std::vector<WrappedRow> rows;
    double penalty = 0;
    int widest = 0;
    for (std::size_t end = items_.size(); end > 0; end = best_[end].begin) {
      const Ending& row = best_[end];
      rows.push_back({row_of(shapes_of(row, end), metrics_), row.bypass});
      penalty += std::max(row.penalty, 0.0);
      widest = std::max(widest, rows.back().shape->width);
    }
    std::ranges::reverse(rows);
    // A bypass at the end of a short row rejoins at once, rather than trail all the way to the rail.
    for (auto& [row, bypass] : rows) {
      if (widest - row->width > longest_trailing_bypass) row = closed(row, Ends::Exit, metrics_);
    }
    Shape shape = rows.size() == 1 ? *rows[0].shape : wrapped_rows(rows, fitter_.style());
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
    std::optional<Marks> bypass;  ///< If the row is one clause on the spine.
  };

  /// For a row that starts at `begin`. Every row but the first has a return track above it.
  ShapePtr fit_item(const Node& item, std::size_t begin, int limit) {
    const ShapePtr shape = fitter_.fit(item, limit);
    return begin > 0 && shape->has_bypass_on_top ? fitter_.with_bypasses_below().fit(item, limit) : shape;
  }

  const std::vector<ShapePtr>& shapes_for_row_at(std::size_t begin) const {
    return begin > 0 ? lower_shapes_ : shapes_;
  }

  std::vector<ShapePtr> shapes_of(const Ending& row, std::size_t end) const {
    std::vector<ShapePtr> shapes;
    for (std::size_t i = row.begin; i < end; ++i)
      shapes.push_back(row.narrowed && i == row.narrowed_item ? row.narrowed : shapes_for_row_at(row.begin)[i]);
    return shapes;
  }

  void find_brackets() {
    inside_brackets_.resize(items_.size());
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      const std::string_view sign = token_text(items_[i]);
      if (sign == "(" || sign == "[" || sign == "{") open.push_back(i);
      if ((sign != ")" && sign != "]" && sign != "}") || open.empty()) continue;
      constexpr std::size_t most_items = 24;
      const std::size_t first = open.back();
      open.pop_back();
      if (i - first <= most_items &&
          row_extent(std::span(shapes_).subspan(first, i - first + 1), metrics_).width() <= measure_)
        std::fill(inside_brackets_.begin() + static_cast<std::ptrdiff_t>(first) + 1,
                  inside_brackets_.begin() + static_cast<std::ptrdiff_t>(i) + 1, true);
    }
  }

  /// A lone word in brackets is no clause.
  void find_runs_of_clauses() {
    in_run_.resize(items_.size());
    for (std::size_t i = 0, length = 0; i < items_.size(); ++i) {
      const std::optional<Node> clause = clause_of(items_[i], fitter_);
      const bool is_clause = clause && (clause->boxes() > 1 || clause->is<Loop>());
      length = is_clause ? length + 1 : 0;
      for (std::size_t back = 0; length >= least_clauses_on_spine && back < least_clauses_on_spine; ++back)
        in_run_[i - back] = true;
    }
  }

  double cost_of_break_before(std::size_t item) const {
    return item == 0 ? 0
                     : cost_of_break_between(items_[item - 1], items_[item]) +
                           (inside_brackets_[item] ? costs::split_brackets : 0);
  }

  double cost_of_raggedness(int width) const {
    const double raggedness = std::min(1.0, std::abs(width - even_share_) / std::max(measure_, em));
    return costs::ragged_row * raggedness * raggedness;
  }

  void offer_clause(std::size_t item) {
    const std::optional<Node> clause = item + 1 < items_.size() ? clause_of(items_[item], fitter_) : std::nullopt;
    if (!clause) return;
    ShapePtr shape = fit_item(*clause, item, measure_);
    if (item == 0) shape = closed(shape, Ends::Entry, metrics_);
    if (shape->width > measure_) return;
    const double height = shape->height + wrap_height(metrics_);
    const double penalty =
        costs::depth_factor * shape->penalty + (in_run_[item] ? 0 : cost_of_raggedness(shape->width)) +
        cost_of_break_before(item) -
        (in_run_[item] ? costs::row_break + costs::spine_discount * std::min(height, costs::tallest_discounted) : 0);
    const double total = best_[item].total + penalty + height - (item == 0 ? wrap_height(metrics_) : 0);
    if (total < best_[item + 1].total)
      best_[item + 1] = {total, penalty, item,
                         item,  shape,   std::ranges::find_if(items_[item].parts(), &Node::is_bare)->marks()};
  }

  int measure_for(std::size_t begin, std::size_t end) const { return end - begin == items_.size() ? limit_ : measure_; }

  void offer(Ending row, std::size_t end, const RowExtent& extent) {
    const bool whole = end - row.begin == items_.size();
    row.penalty = costs::depth_factor * extent.penalty() + (whole ? 0 : cost_of_raggedness(extent.width()));
    row.penalty += cost_of_break_before(row.begin);
    if (row.begin + 1 == items_.size() && items_.back().is_box()) {
      row.penalty += costs::lone_last_box * std::max(0.0, 1 - extent.width() / even_share_);
    }
    row.total = best_[row.begin].total + row.penalty + extent.height() + (row.begin > 0 ? wrap_height(metrics_) : 0) +
                costs::overflow * std::max(0, extent.width() - measure_for(row.begin, end));
    if (row.total < best_[end].total || best_[end].total == std::numeric_limits<double>::infinity())
      best_[end] = std::move(row);
  }

  void offer_rows_from(std::size_t begin) {
    const std::vector<ShapePtr>& shapes = shapes_for_row_at(begin);
    RowExtent extent(metrics_);
    std::size_t widest = begin;
    for (std::size_t end = begin + 1; end <= items_.size(); ++end) {
      extent.append(*shapes[end - 1]);
      if (items_[widest].is_box() || (!items_[end - 1].is_box() && shapes[end - 1]->width > shapes[widest]->width))
        widest = end - 1;
      const int measure = measure_for(begin, end);
      if (extent.width() <= measure || end == begin + 1) {
        offer({.begin = begin}, end, extent);
        continue;
      }
      // The row may still fit if its widest item wraps inside itself, or gives up a column.
      const int room = measure - (extent.width() - shapes[widest]->width);
      if (items_[widest].is_box() || room < std::max(measure / 2, 2 * metrics_.narrowest_label)) return;
      const Ending row{
          .begin = begin, .narrowed_item = widest, .narrowed = fit_item(items_[widest], begin, on_grid(room))};
      const std::vector<ShapePtr> narrowed = shapes_of(row, end);
      if (const RowExtent less = row_extent(narrowed, metrics_); less.width() <= measure) offer(row, end, less);
    }
  }

  Fitter& fitter_;
  const Metrics& metrics_;
  std::span<const Node> items_;
  int limit_;
  int measure_;            ///< The width for a row that has the track of a row break at each end.
  double even_share_ = 0;  ///< The width of each row, if the fewest rows could be made equal.
  std::vector<ShapePtr> shapes_;
  std::vector<ShapePtr> lower_shapes_;  ///< For the rows after the first.
  std::vector<bool> inside_brackets_;   ///< Of the place before each item.
  std::vector<bool> in_run_;
  std::vector<Ending> best_;
};

/// Each open list becomes one item, a series of its own.
std::vector<Node> with_open_lists_joined(const Fitter& fitter, std::span<const Node> parts) {
  std::vector<Node> items;
  for (const Node& part : parts) {
    items.push_back(part);
    const std::optional<OpenList> list = open_list_ending(items);
    if (!list || list->length == parts.size() || !may_share_track(fitter, std::span(items).last(list->length)))
      continue;
    const Node whole = series(std::span<const Node>(items).last(list->length));
    items.resize(items.size() - list->length);
    items.push_back(whole);
  }
  return items;
}

}  // namespace

ShapePtr fit_series(Fitter& fitter, const Node& node, int limit) {
  const std::optional<OpenList> list = open_list_ending(node.parts());
  if (list && list->length == node.parts().size() && may_share_track(fitter, node.parts())) {
    if (ShapePtr shape = fit_open_list(fitter, *list, limit)) return shape;
  }
  const std::vector<Node> items = with_open_lists_joined(fitter, node.parts());
  std::vector<ShapePtr> shapes;
  shapes.reserve(items.size());
  RowExtent extent(fitter.metrics());
  for (const Node& item : items) {
    extent.append(*shapes.emplace_back(fitter.fit(item, limit)));
    if (extent.width() > limit) return RowBreaker(fitter, items, limit).shape();
  }
  return row_of(shapes, fitter.metrics());
}

}  // namespace ebnf2svg
