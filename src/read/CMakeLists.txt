ebnf2svg_stage(ebnf2svg_read USES ebnf2svg_grammar Iconv::Iconv PkgConfig::expat PkgConfig::gumbo PkgConfig::md4c PkgConfig::uchardet)
target_link_libraries(ebnf2svg_read PRIVATE nlohmann_json::nlohmann_json)

# The exact readers are a translation unit of their own, which compiles side by side with the rest.
get_target_property(sources ebnf2svg_read SOURCES)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP common)
list(FILTER sources INCLUDE REGEX "/read/(exact|antlr|yacc|peg|lark|tree_sitter)/[^/]*$")
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP exact)
set_target_properties(ebnf2svg_read PROPERTIES UNITY_BUILD_MODE GROUP)
