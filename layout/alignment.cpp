#include "layout/alignment.h"

#include <algorithm>
#include <span>

#include "layout/boxes.h"
#include "layout/rails.h"
#include "layout/row.h"

namespace ebnf2svg {
namespace {

using Cells = std::vector<ShapePtr>;

/// Beyond this, equal widths would leave a short label adrift in its box.
constexpr int most_padding = 3 * em;

Cells cells_of(const ShapePtr& row) {
  if (!row->is_row) return {row};
  Cells cells;
  for (const Child& child : row->children) cells.push_back(child.shape);
  return cells;
}

bool is_test_cell(const ShapePtr& cell) {
  return cell->is_box() && cell->boxes[0].role != BoxRole::Category;
}
bool has_guard_first(const Cells& cells) {
  return cells[0]->is_box() && cells[0]->boxes[0].is_guarded();
}

/// Replaces the rows only if all of the new ones fit.
void commit(const std::vector<ShapePtr*>& rows, const std::vector<Cells>& table, int limit, const Metrics& metrics) {
  if (std::ranges::any_of(table, [&](const Cells& cells) { return row_extent(cells, metrics).width() > limit; }))
    return;
  for (std::size_t i = 0; i < rows.size(); ++i) *rows[i] = row_of(table[i], metrics);
}

/// An operator table: guards in one column, closing tokens in another, and what lies between them centred.
void align_guarded(const std::vector<ShapePtr*>& rows, int limit, const Style& style) {
  std::vector<Cells> table;
  int head_width = 0;
  int middle_width = 0;
  for (const ShapePtr* row : rows) {
    const Cells cells = cells_of(*row);
    const bool has_tail = cells.size() > 2 && is_test_cell(cells.back());
    const auto middle = std::span(cells).subspan(1, cells.size() - (has_tail ? 2 : 1));
    Cells& parts = table.emplace_back(Cells{cells[0]});
    if (!middle.empty())
      parts.push_back(closed(row_of(middle, style.metrics), has_tail ? Ends::Both : Ends::Entry, style.metrics));
    if (has_tail) parts.push_back(cells.back());
    head_width = std::max(head_width, cells[0]->width);
    if (!middle.empty()) middle_width = std::max(middle_width, parts[1]->width);
  }
  for (Cells& parts : table) parts[0] = widened(parts[0], head_width, style);
  commit(rows, table, limit, style.metrics);
  for (Cells& parts : table) {
    if (parts.size() > 1) parts[1] = centred(parts[1], middle_width);
  }
  commit(rows, table, limit, style.metrics);
}

/// Neighbouring rows with the same kinds of box in the same order.
class LikeRows {
 public:
  bool add(ShapePtr& row) {
    Cells cells = cells_of(row);
    if (!std::ranges::all_of(cells, &Shape::is_box) || has_guard_first(cells)) return false;
    if (table_.empty()) {
      for (const ShapePtr& cell : cells) widths_.emplace_back(cell->width, cell->width);
    } else if (!std::ranges::equal(cells, table_[0], {}, is_test_cell, is_test_cell)) {
      return false;
    }
    auto widths = widths_;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      widths[i] = {std::min(widths[i].first, cells[i]->width), std::max(widths[i].second, cells[i]->width)};
      if (widths[i].second - widths[i].first > most_padding) return false;
    }
    widths_ = std::move(widths);
    table_.push_back(std::move(cells));
    rows_.push_back(&row);
    return true;
  }

  void align(int limit, const Style& style) {
    for (Cells& cells : table_) {
      for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = widened(cells[i], widths_[i].second, style);
    }
    if (rows_.size() > 1) commit(rows_, table_, limit, style.metrics);
    *this = {};
  }

 private:
  std::vector<ShapePtr*> rows_;
  std::vector<Cells> table_;
  std::vector<std::pair<int, int>> widths_;  ///< The least and the greatest in each column.
};

}  // namespace

void align_columns(std::vector<ShapePtr>& rows, int limit, const Style& style) {
  std::vector<ShapePtr*> guarded;
  LikeRows like;
  for (ShapePtr& row : rows) {
    if (has_guard_first(cells_of(row))) guarded.push_back(&row);
    if (like.add(row)) continue;
    like.align(limit, style);
    like.add(row);
  }
  like.align(limit, style);
  if (guarded.size() > 1) align_guarded(guarded, limit, style);
}

}  // namespace ebnf2svg
