#pragma once

// Rows, spines, combs and columns all compete by one cost: the height of a shape, plus a penalty for each thing that
// makes it harder to read. Penalties are in units of height, of which a row of boxes takes about 30.
#include "layout/shape.h"
#include "layout/style.h"

namespace ebnf2svg {

inline double cost_of(const Shape& shape) {
  return shape.height + shape.penalty;
}

/// How readily a choice gives up its single column to save height.
enum class Packing { Relaxed, Tight, Tightest };

namespace costs {

// Rows.
inline constexpr double row_break = 20;
inline constexpr double depth_factor =
    1.5;                                   ///< What is awkward inside an item of a broken series costs this much more.
inline constexpr double ragged_row = 150;  ///< For a row that is a whole measure off an even share.
inline constexpr double lone_last_box = 60;
inline constexpr double split_punctuation = 10;
inline constexpr double mid_phrase = 4;
inline constexpr double stranded_keyword = 7;
inline constexpr double overflow = 100;  ///< For each unit of width.

// These are worth more than the row that would avoid them.
inline constexpr double split_brackets = 160;  ///< If what they hold would fit a row.
inline constexpr double wrapped_option = 120;
inline constexpr double wrapped_label = 150;

/// Optional clauses in a fixed order read best one to a row, so such rows count for less than their height.
inline constexpr double spine_discount = 0.75;
inline constexpr double tallest_discounted = 6 * em;

// Combs.
inline constexpr double word_on_comb = 14;  ///< Words read better down a list than along a comb.
inline constexpr double comb_among_boxes = 20;

// Columns. The eye has to find the head of each, and that is harder where the ways are more than words to skim.
inline constexpr double column = 48;
inline constexpr double keywords_in_columns = 100;
inline constexpr double names_in_columns = 240;
/// Where a height must be kept, any ways may go into columns, and each costs only this.
inline constexpr double tight_column = 24;
inline constexpr double tightest_column = 1;

}  // namespace costs

}  // namespace ebnf2svg
