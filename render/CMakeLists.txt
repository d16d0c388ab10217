ebnf2svg_stage(ebnf2svg_render SOURCES *.cpp text/*.cpp USES ebnf2svg_fonts PkgConfig::libdeflate)

ebnf2svg_stage(ebnf2svg_cairo SOURCES cairo/*.cpp USES ebnf2svg_render PkgConfig::cairo-ft PkgConfig::cairo-pdf)
# Only librsvg's headers are used here; the library is loaded when --css needs it.
target_include_directories(ebnf2svg_cairo SYSTEM PRIVATE ${librsvg-2.0_INCLUDE_DIRS})
if(APPLE)
  set(librsvg ${librsvg-2.0_LIBDIR}/librsvg-2.2.dylib)
else()
  set(librsvg librsvg-2${CMAKE_SHARED_LIBRARY_SUFFIX}.2)
endif()
set(EBNF2SVG_LIBRSVG ${librsvg} CACHE STRING "The name or path by which --css loads librsvg")
target_compile_definitions(ebnf2svg_cairo PRIVATE EBNF2SVG_LIBRSVG="${EBNF2SVG_LIBRSVG}")
