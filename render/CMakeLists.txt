ebnf2svg_stage(ebnf2svg_render SOURCES *.cpp text/*.cpp USES ebnf2svg_fonts)

ebnf2svg_stage(ebnf2svg_cairo SOURCES cairo/*.cpp USES ebnf2svg_render)
ebnf2svg_load_on_demand(ebnf2svg_cairo cairo-ft EBNF2SVG_CAIRO libcairo 2)
ebnf2svg_load_on_demand(ebnf2svg_cairo librsvg-2.0 EBNF2SVG_LIBRSVG librsvg-2 2)

foreach(target ebnf2svg_render ebnf2svg_cairo)
  ebnf2svg_load_on_demand(${target} libdeflate EBNF2SVG_LIBDEFLATE libdeflate 0)
endforeach()
