# Writes the Liberation fonts of FOLDER as C++ arrays into OUTPUT. A string compiles far faster than a list of numbers.
set(code "#include \"fonts/font_bytes.h\"\n\nnamespace ebnf2svg::font_bytes {\n")
foreach(font serif=Serif-Regular serif_italic=Serif-Italic sans=Sans-Regular sans_bold=Sans-Bold mono=Mono-Regular
             mono_italic=Mono-Italic)
  string(REPLACE "=" ";" font ${font})
  list(POP_FRONT font name file)
  file(READ ${FOLDER}/Liberation${file}.ttf hex HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  string(APPEND code "alignas(16) static const char ${name}_file[] = \"${escaped}\";\n"
                     "const std::string_view ${name}(${name}_file, sizeof ${name}_file - 1);\n")
endforeach()
file(WRITE ${OUTPUT} "${code}}\n")
