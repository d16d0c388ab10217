# Version 2 of the fonts comes first: it has Hebrew, and more symbols.
find_path(EBNF2SVG_FONT_DIR LiberationSans-Regular.ttf REQUIRED NO_DEFAULT_PATH
          PATHS /usr/share/fonts /usr/local/share/fonts $ENV{HOME}/.local/share/fonts $ENV{HOME}/Library/Fonts /Library/Fonts
                /opt/homebrew/share/fonts /opt/local/share/fonts
          PATH_SUFFIXES truetype/liberation2 truetype/liberation liberation liberation-fonts Liberation TTF truetype
          DOC "The folder of the Liberation fonts, which are built into the program")

add_executable(ebnf2svg_embed_fonts generate/embed_fonts.cpp)
# A step of the build needs no sanitizer, and some cannot start everywhere.
set_target_properties(ebnf2svg_embed_fonts PROPERTIES COMPILE_OPTIONS "" LINK_OPTIONS "" UNITY_BUILD OFF)
target_include_directories(ebnf2svg_embed_fonts PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(ebnf2svg_embed_fonts PRIVATE PkgConfig::harfbuzz ebnf2svg_warnings)
add_custom_command(OUTPUT built_in_fonts.cpp
                   COMMAND ebnf2svg_embed_fonts ${EBNF2SVG_FONT_DIR} built_in_fonts.cpp
                   DEPENDS ebnf2svg_embed_fonts
                   VERBATIM)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/built_in_fonts.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

ebnf2svg_stage(ebnf2svg_fonts SOURCES *.cpp USES ebnf2svg_grammar)
ebnf2svg_load_on_demand(ebnf2svg_fonts fribidi EBNF2SVG_FRIBIDI libfribidi 0)
target_sources(ebnf2svg_fonts PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/built_in_fonts.cpp)

ebnf2svg_stage(ebnf2svg_installed_fonts SOURCES installed/*.cpp USES ebnf2svg_fonts)
ebnf2svg_load_on_demand(ebnf2svg_installed_fonts fontconfig EBNF2SVG_FONTCONFIG libfontconfig 1)

foreach(target ebnf2svg_fonts ebnf2svg_installed_fonts)
  ebnf2svg_load_on_demand(${target} harfbuzz EBNF2SVG_HARFBUZZ libharfbuzz 0)
  ebnf2svg_load_on_demand(${target} harfbuzz-subset EBNF2SVG_HARFBUZZ_SUBSET libharfbuzz-subset 0)
endforeach()
