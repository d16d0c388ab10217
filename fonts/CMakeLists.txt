# Version 2 of the fonts comes first: it has Hebrew, and more symbols.
find_path(EBNF2SVG_FONT_DIR LiberationSans-Regular.ttf REQUIRED NO_DEFAULT_PATH
          PATHS /usr/share/fonts /usr/local/share/fonts $ENV{HOME}/.local/share/fonts $ENV{HOME}/Library/Fonts /Library/Fonts
                /opt/homebrew/share/fonts /opt/local/share/fonts
          PATH_SUFFIXES truetype/liberation2 truetype/liberation liberation liberation-fonts Liberation TTF truetype
          DOC "The folder of the Liberation fonts, which are built into the program")
add_custom_command(OUTPUT font_bytes.cpp
                   COMMAND ${CMAKE_COMMAND} -DFOLDER=${EBNF2SVG_FONT_DIR} -DOUTPUT=font_bytes.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
                   DEPENDS embed.cmake
                   VERBATIM)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/font_bytes.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

ebnf2svg_stage(ebnf2svg_fonts SOURCES *.cpp USES ebnf2svg_grammar PkgConfig::harfbuzz-subset PkgConfig::fribidi)
target_sources(ebnf2svg_fonts PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/font_bytes.cpp)

ebnf2svg_stage(ebnf2svg_installed_fonts SOURCES installed/*.cpp USES ebnf2svg_fonts)
ebnf2svg_load_on_demand(ebnf2svg_installed_fonts fontconfig EBNF2SVG_FONTCONFIG libfontconfig 1)
