ebnf2svg_stage(ebnf2svg_read USES ebnf2svg_grammar Iconv::Iconv PkgConfig::gumbo PkgConfig::uchardet)
ebnf2svg_load_on_demand(ebnf2svg_read expat EBNF2SVG_EXPAT libexpat 1)
ebnf2svg_load_on_demand(ebnf2svg_read md4c EBNF2SVG_MD4C libmd4c 0)
target_link_libraries(ebnf2svg_read PRIVATE nlohmann_json::nlohmann_json)

# The exact readers are a translation unit of their own, which compiles side by side with the rest.
get_target_property(sources ebnf2svg_read SOURCES)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP common)
list(FILTER sources INCLUDE REGEX "/read/(exact|antlr|yacc|peg|lark|tree_sitter)/[^/]*$")
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP exact)
set_target_properties(ebnf2svg_read PROPERTIES UNITY_BUILD_MODE GROUP)
