#pragma once

#include <cairo-ft.h>
#include <cairo-pdf.h>

#include "on_demand/on_demand.h"

namespace ebnf2svg {

ON_DEMAND(EBNF2SVG_CAIRO, cairo_arc);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_clip);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_close_path);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_create);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_curve_to);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_destroy);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_fill);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_fill_preserve);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_font_face_destroy);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_font_face_set_user_data);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_font_options_create);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_font_options_destroy);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_font_options_set_antialias);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_font_options_set_hint_metrics);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_font_options_set_hint_style);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_ft_font_face_create_for_ft_face);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_glyph_path);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_image_surface_create);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_image_surface_get_data);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_image_surface_get_stride);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_line_to);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_move_to);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_paint);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_pdf_surface_add_outline);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_pdf_surface_create_for_stream);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_pdf_surface_restrict_to_version);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_pdf_surface_set_metadata);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_pdf_surface_set_size);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_rectangle);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_restore);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_save);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_scale);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_set_dash);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_set_font_face);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_set_font_options);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_set_font_size);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_set_line_join);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_set_line_width);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_set_source_rgb);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_show_glyphs);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_show_page);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_show_text_glyphs);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_status);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_status_to_string);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_stroke);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_surface_destroy);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_surface_finish);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_surface_flush);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_surface_status);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_tag_begin);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_tag_end);
ON_DEMAND(EBNF2SVG_CAIRO, cairo_translate);

// The FreeType that Cairo itself uses.
ON_DEMAND(EBNF2SVG_CAIRO, FT_Done_FreeType);
ON_DEMAND(EBNF2SVG_CAIRO, FT_Init_FreeType);
ON_DEMAND(EBNF2SVG_CAIRO, FT_New_Memory_Face);

}  // namespace ebnf2svg
