# Version 2 of the fonts comes first: it has Hebrew, and more symbols.
find_path(EBNF2SVG_FONT_DIR LiberationSans-Regular.ttf REQUIRED NO_DEFAULT_PATH
          PATHS /usr/share/fonts /usr/local/share/fonts
          PATH_SUFFIXES truetype/liberation2 truetype/liberation liberation liberation-fonts TTF truetype
          DOC "The folder of the Liberation fonts, which are built into the program")

ebnf2svg_stage(ebnf2svg_fonts PkgConfig::harfbuzz-subset PkgConfig::fontconfig PkgConfig::fribidi PkgConfig::libutf8proc)
target_compile_definitions(ebnf2svg_fonts PRIVATE EBNF2SVG_FONT_DIR="${EBNF2SVG_FONT_DIR}")
