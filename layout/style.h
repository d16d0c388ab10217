#pragma once

#include "fonts/face.h"

namespace ebnf2svg {

/// Layout works in whole units, of which an em has this many. At the default size a unit is a pixel, so lines are
/// crisp.
inline constexpr int em = 14;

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
  int widest_set = 18 * em;
  int narrowest_label = 5 * em;
  double note_size = 0.9;  ///< In ems.
  double baseline = 0.35;  ///< Below the middle of a line, in ems.
};

struct Lettering {
  const Face* token;
  const Face* name;
  const Face* token_class;
  const Face* character_set;
  const Face* remark;  ///< Prose, conditions and notes.
  const Face* title;
};

enum class Hand { Wirth, Richards };

struct Style {
  Hand hand;
  Metrics metrics;
  Lettering lettering;
};

Style style_of(Hand hand);

}  // namespace ebnf2svg
