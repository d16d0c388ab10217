ebnf2svg_stage(ebnf2svg_render ebnf2svg_fonts fmt::fmt-header-only PkgConfig::cairo-ft PkgConfig::cairo-pdf PkgConfig::libdeflate ${CMAKE_DL_LIBS})
# Only librsvg's headers are used here; the library is loaded when --css needs it.
target_include_directories(ebnf2svg_render SYSTEM PRIVATE ${librsvg-2.0_INCLUDE_DIRS})
target_compile_definitions(ebnf2svg_render PRIVATE EBNF2SVG_LIBRSVG="librsvg-2.so.2")
