#include "layout/style.h"

#include "fonts/default_faces.h"

namespace ebnf2svg {
namespace {

Style wirth_style() {
  const Face* roman = &default_face(DefaultFace::Serif);
  const Face* italic = &default_face(DefaultFace::SerifItalic);
  return {.metrics = {.radius = 6,
                      .test_height = 24,
                      .category_height = 24,
                      .category_radius = 0,
                      .text_padding = 6,
                      .lead = 7,
                      .tail = 2,
                      .link = 4,
                      .row_gap = 6,
                      .arrow_length = 6,
                      .arrow_half_width = 2.6,
                      .stroke = 1.1},
          .faces = {.token = &default_face(DefaultFace::SansBold),
                    .name = roman,
                    .token_class = italic,
                    .character_set = &default_face(DefaultFace::Sans),
                    .note = italic,
                    .title = roman},
          .titled = true,
          .round_test_boxes = true,
          .solid_arrows = true,
          .arrows_throughout = true,
          .loops_return_below = true,
          .sideways_combs = true,
          .repeated_choice = RepeatedChoice::SideLoop};
}

Style richards_style() {
  const Face* mono = &default_face(DefaultFace::Mono);
  return {.metrics = {.radius = 7,
                      .test_height = 24,
                      .category_height = 28,
                      .category_radius = 8,
                      .text_padding = 7,
                      .lead = 6,
                      .tail = 4,
                      .link = 4,
                      .row_gap = 6,
                      .arrow_length = 10,
                      .arrow_half_width = 3.5,
                      .stroke = 1.3},
          .faces = {.token = mono,
                    .name = mono,
                    .token_class = mono,
                    .character_set = mono,
                    .note = &default_face(DefaultFace::MonoItalic),
                    .title = mono},
          .left_branch_first = true,
          .token_sets = true,
          .aligns_like_boxes = true,
          .repeated_choice = RepeatedChoice::OperatorLoop};
}

}  // namespace

Style style_of(StyleName name) {
  switch (name) {
    case StyleName::Wirth: return wirth_style();
    case StyleName::Richards: return richards_style();
  }
  return {};
}

Style text_style(Style style, bool is_ascii) {
  constexpr int cell = cell_width;
  // Neighbouring rails and boxes have a cell between them, so that an arrow fits.
  style.metrics = {.radius = cell,
                   .test_height = 24,
                   .category_height = 24,
                   .category_radius = 0,
                   .text_padding = 2 * cell,
                   .lead = cell,
                   .tail = cell,
                   .link = cell,
                   .row_gap = 6,
                   .arrow_length = 0,
                   .arrow_half_width = 0,
                   .stroke = 1,
                   .member_gap = 4 * cell,
                   .line_height = 16,
                   .rail_inset = cell,
                   .drop_gap = 2 * cell,
                   .column_gap = 2 * cell,
                   .frame_padding = 2 * cell,
                   .entry_stub = cell,
                   .exit_stub = cell,
                   .margin = 0,
                   .note_size = 1,
                   .baseline = 0};
  style.round_test_boxes = false;
  // Brackets cannot tell a set of tokens from one token with spaces.
  style.token_sets = false;
  style.aligns_like_boxes = false;
  style.has_brackets = true;
  style.is_ascii = is_ascii;
  return style;
}

}  // namespace ebnf2svg
