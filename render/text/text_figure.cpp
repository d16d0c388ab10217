#include "render/text/text_figure.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "render/text/arrows.h"
#include "render/text/glyphs.h"

namespace ebnf2svg {
namespace {

/// Text that lies over the track.
struct Label {
  std::string text;
  std::string_view colour;
};

class TextPainter {
 public:
  TextPainter(const Figure& figure, const TextOptions& options)
      : figure_(figure), options_(options), rows_(figure), grid_(figure, rows_) {
    const std::vector<Piece> pieces = trace_pieces(grid_);
    add_arrows(grid_, pieces);
    keep_rows_for(pieces);
    if (options.is_ascii) keep_junctions_apart();
    for (const Drawing* drawing : {&figure.main, &figure.notes}) {
      for (const Box& box : drawing->boxes) add_box(box);
      for (const Text& text : drawing->texts) add_text(text);
      for (const Rect& frame : drawing->frames) add_frame(frame);
    }
  }

  std::string lines() const {
    std::string text;
    for (int row = 0; row < grid_.rows(); ++row) {
      if (!Rows::is_spare(row) || kept_.contains(row)) text += line(row) + "\n";
    }
    return text;
  }

 private:
  /// An arrow must show. So must the emphasis of a piece from a branch to a join, which its neighbours do not imply.
  void keep_rows_for(const std::vector<Piece>& pieces) {
    std::map<CellPlace, int> ways_out;
    std::map<CellPlace, int> ways_in;
    for (const Piece& piece : pieces) {
      ++ways_out[piece.from];
      ++ways_in[piece.to];
    }
    for (const Piece& piece : pieces) {
      std::optional<int> spare_row;
      bool shows_emphasis = ways_out[piece.from] == 1 || ways_in[piece.to] == 1;
      for (const auto& [place, heading] : piece.steps) {
        const TrackCell& cell = grid_.at(place);
        if (cell.arrow) kept_.insert(place.row);
        if (cell.arrow || !cell.is_straight()) continue;
        spare_row = place.row;
        shows_emphasis |= !Rows::is_spare(place.row) || emphasis_in(cell) == Emphasis::Plain;
      }
      if (spare_row && !shows_emphasis) kept_.insert(*spare_row);
    }
  }

  /// A `+` looks joined to any other right under it.
  void keep_junctions_apart() {
    for (int row = Rows::pitch; row < grid_.rows(); row += Rows::pitch) {
      for (int column = 0; column < grid_.columns(); ++column) {
        const TrackCell& upper = grid_.at({row - Rows::pitch, column});
        if (upper.side_count() > 2 && !upper.has(Compass::South) && grid_.at({row, column}).side_count() > 2)
          keep_gap_above(row);
      }
    }
  }

  /// Else the lines of a wrapped label could be taken for those of a box above or below.
  void keep_apart(const Box& box, const Text& text) {
    const auto has_box_in = [&](int row) {
      bool found = false;
      for (int column = column_at(box.rect.x, figure_);
           row >= 0 && row < grid_.rows() && column <= column_at(box.rect.x + box.rect.width, figure_); ++column)
        found |= grid_.at({row, column}).is_in_box;
      return found;
    };
    const int first = rows_.at(height_of_line(box, text, 0));
    const int below = rows_.at(height_of_line(box, text, text.lines.size() - 1)) + Rows::pitch;
    if (has_box_in(first - Rows::pitch)) keep_gap_above(first);
    if (has_box_in(below)) keep_gap_above(below);
  }

  void keep_gap_above(int row) {
    for (int spare = row - 1; Rows::is_spare(spare); --spare) {
      if (kept_.contains(spare)) return;
    }
    kept_.insert(row - 1);
  }

  /// A guard is drawn as a condition of its own, right before its token.
  void add_box(const Box& box) {
    int column = column_at(box.rect.x, figure_);
    for (const Text& text : box.texts) {
      const BoxRole role = text.role == TextRole::Guard ? BoxRole::Condition : box.role;
      const Emphasis sign = &text == &box.texts.back() ? box.emphasis : Emphasis::Plain;
      int cells = 0;
      for (const TextLine& line : text.lines) cells = std::max(cells, cells_in(line.shaped->text));
      for (std::size_t i = 0; i < text.lines.size(); ++i) {
        const int row = rows_.at(height_of_line(box, text, i));
        labels_[{row, column}] = {bracketed_label(text.lines[i].shaped->text, cells, role, sign),
                                  terminal_colour(box.emphasis, role)};
      }
      if (text.lines.size() > 1) keep_apart(box, text);
      column += cells_in(bracketed_label("", cells, role, sign));
    }
  }

  void add_text(const Text& text) {
    constexpr std::string_view bold_and_underlined = "\x1b[1;4m";
    for (const auto& [shaped, origin, space_follows] : text.lines)
      labels_[{rows_.at(origin.y), column_at(origin.x, figure_)}] = {
          shaped->text, text.role == TextRole::Title ? bold_and_underlined : ""};
  }

  void add_frame(const Rect& frame) {
    const CellPlace first{rows_.at(frame.y), column_at(frame.x, figure_)};
    const CellPlace last{rows_.at(frame.y + frame.height), column_at(frame.x + frame.width, figure_)};
    for (int row = first.row; row <= last.row; ++row) {
      const int step = row == first.row || row == last.row ? 1 : last.column - first.column;
      for (int column = first.column; column <= last.column; column += step) {
        const bool is_side = row > first.row && (column == first.column || column == last.column);
        const std::string_view ascii_dot = is_side ? ":" : ".";
        if (grid_.at({row, column}).side_count() == 0)
          labels_[{row, column}] = {std::string(options_.is_ascii ? ascii_dot : "·")};
      }
    }
  }

  std::string line(int row) const {
    std::string text;
    std::size_t blanks = 0;
    std::string_view colour;
    const auto set_colour = [&](std::string_view next) {
      if (options_.is_coloured && next != colour) text.append(colour.empty() ? "" : "\x1b[0m").append(next);
      colour = next;
    };
    for (CellPlace place{row, 0}; place.column < grid_.columns();) {
      const TrackCell& cell = grid_.at(place);
      const auto found = labels_.find(place);
      const Label label = found != labels_.end() ? found->second
                                                 : Label{to_utf8(track_glyph(cell, options_.is_ascii)),
                                                         terminal_colour(emphasis_in(cell))};
      place.column += std::max(cells_in(label.text), 1);
      if (trimmed(label.text).empty()) {
        ++blanks;
        continue;
      }
      if (blanks > 0) set_colour("");
      text.append(std::exchange(blanks, 0), ' ');
      set_colour(label.colour);
      text += label.text.substr(0, label.text.find_last_not_of(' ') + 1);
    }
    set_colour("");
    return text;
  }

  const Figure& figure_;
  const TextOptions& options_;
  Rows rows_;
  TrackGrid grid_;
  std::map<CellPlace, Label> labels_;
  std::set<int> kept_;  ///< The spare rows that are printed.
};

}  // namespace

std::string to_characters(const Figure& figure, const TextOptions& options) {
  return TextPainter(figure, options).lines();
}

std::string legend_of_changes(const TextOptions& options) {
  return options.is_ascii ? "==(+ added )==  ~~(- removed )~~\n" : "━━(+ added )━━  ┄┄(- removed )┄┄\n";
}

}  // namespace ebnf2svg
