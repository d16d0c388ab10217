#include "layout/style.h"

#include "fonts/default_faces.h"

namespace ebnf2svg {

Style style_of(Hand hand) {
  if (hand == Hand::Wirth) {
    const Face* roman = &default_face(DefaultFace::Serif);
    const Face* bold = &default_face(DefaultFace::SansBold);
    const Face* italic = &default_face(DefaultFace::SerifItalic);
    return {hand,
            {.radius = 6,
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
            {.token = bold,
             .name = roman,
             .token_class = italic,
             .character_set = &default_face(DefaultFace::Sans),
             .remark = italic,
             .title = roman}};
  }
  const Face* mono = &default_face(DefaultFace::Mono);
  return {hand,
          {.radius = 7,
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
          {.token = mono,
           .name = mono,
           .token_class = mono,
           .character_set = mono,
           .remark = &default_face(DefaultFace::MonoItalic),
           .title = mono}};
}

}  // namespace ebnf2svg
