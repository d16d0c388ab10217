ebnf2svg_stage(ebnf2svg_read ebnf2svg_grammar PkgConfig::libutf8proc PkgConfig::md4c)
