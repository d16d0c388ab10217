#pragma once

#include <hb-ot.h>
#include <hb-subset.h>

#include "on_demand/on_demand.h"

// Where nothing can be loaded, as in a browser, the build leaves this name undefined and links HarfBuzz.
#ifdef EBNF2SVG_HARFBUZZ

namespace ebnf2svg {

ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_blob_create);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_blob_create_from_file);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_blob_destroy);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_blob_get_data);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_add_utf8);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_allocation_successful);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_clear_contents);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_create);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_destroy);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_get_glyph_infos);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_get_glyph_positions);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_guess_segment_properties);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_set_direction);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_buffer_set_language);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_draw_funcs_create);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_draw_funcs_destroy);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_draw_funcs_set_close_path_func);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_draw_funcs_set_cubic_to_func);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_draw_funcs_set_line_to_func);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_draw_funcs_set_move_to_func);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_draw_funcs_set_quadratic_to_func);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_face_builder_add_table);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_face_builder_create);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_face_create);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_face_destroy);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_face_get_glyph_count);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_face_get_upem);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_face_reference_blob);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_font_create);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_font_destroy);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_font_get_face);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_font_get_nominal_glyph);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_font_make_immutable);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_font_set_var_named_instance);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_language_from_string);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_ot_name_get_utf8);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_set_add);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_shape);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_style_get_value);
ON_DEMAND(EBNF2SVG_HARFBUZZ_SUBSET, hb_subset_input_create_or_fail);
ON_DEMAND(EBNF2SVG_HARFBUZZ_SUBSET, hb_subset_input_destroy);
ON_DEMAND(EBNF2SVG_HARFBUZZ_SUBSET, hb_subset_input_set_flags);
ON_DEMAND(EBNF2SVG_HARFBUZZ_SUBSET, hb_subset_input_unicode_set);
ON_DEMAND(EBNF2SVG_HARFBUZZ_SUBSET, hb_subset_or_fail);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_tag_from_string);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_unicode_funcs_get_default);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_unicode_mirroring);
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_unicode_script);
#if HB_VERSION_ATLEAST(7, 0, 0)
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_font_draw_glyph);
#else
ON_DEMAND(EBNF2SVG_HARFBUZZ, hb_font_get_glyph_shape);
#endif

}  // namespace ebnf2svg

#endif
