#pragma once

#include "fonts/face.h"

namespace ebnf2svg {

/// Layout works in whole units, of which an em has this many. At the default size a unit is a pixel, so lines are
/// crisp.
inline constexpr int em = 14;

/// In a text figure, the width of a character.
inline constexpr int cell_width = em / 2;

struct Metrics {
  int radius;
  int test_height;
  int category_height;
  int category_radius;
  int text_padding;  ///< Beside a label, in a box with square ends.
  int lead;          ///< Track before a box.
  int tail;          ///< Track after a box.
  int link;          ///< Further track between neighbours in a row.
  int row_gap;       ///< Between boxes that stand one above the other.
  int arrow_length;
  double arrow_half_width;
  double stroke;

  int round_padding = 8;  ///< Beside a label, in a stadium.
  int least_padding = 6;
  int member_gap = 12;  ///< Between the tokens that share a box.
  int line_height = 17;
  int track_gap = 8;    ///< Between a track and whatever runs beside it.
  int wrap_gap = 10;    ///< Above and below the track that leads from one row to the next.
  int rail_inset = 2;   ///< Keeps a shape's own rail clear of the rail outside it.
  int drop_gap = 6;     ///< Between the boxes of a sideways comb.
  int column_gap = 10;  ///< Between the rails of neighbouring columns.
  int frame_padding = 5;
  int entry_stub = 6;
  int exit_stub = 10;
  int margin = 2;
  int title_gap = 5;
  int note_gap = 3;
  int empty_rule_width = 2 * em;
  int widest_set = 18 * em;
  int narrowest_label = 5 * em;
  double note_size = 0.9;  ///< In ems.
  double baseline = 0.35;  ///< Below the middle of a line, in ems.
};

struct Faces {
  const Face* token;
  const Face* name;
  const Face* token_class;
  const Face* character_set;
  const Face* note;  ///< Prose, conditions and notes.
  const Face* title;
};

enum class StyleName { Wirth, Richards };

/// How `{ a | b }` is drawn; layout/repetition.cpp has a sketch of each.
enum class RepeatedChoice { SideLoop, OperatorLoop };

/// Everything in which one style differs from another. Layout asks what a style does, never which it is.
struct Style {
  Metrics metrics;
  Faces faces;
  bool titled = false;             ///< Unless the user says otherwise.
  bool left_branch_first = false;  ///< Where a way lies says when it is tried.
  bool round_test_boxes = false;
  bool solid_arrows = false;
  bool arrows_throughout = false;  ///< At each box and on each return, not only at the exit.
  bool loops_return_below = false;
  bool sideways_combs = false;  ///< For runs of short tokens.
  bool token_sets = false;      ///< Runs of bare tokens share a box.
  bool aligns_like_boxes = false;
  RepeatedChoice repeated_choice = RepeatedChoice::SideLoop;
  bool has_brackets = false;  ///< A box is its text between brackets.
  bool is_ascii = false;
};

Style style_of(StyleName name);

/// `style` for a figure in characters. Widths are whole cells. Heights are as in a drawn figure, so that shapes cost
/// the same; they only give the order of the rows.
Style text_style(Style style, bool is_ascii);

}  // namespace ebnf2svg
