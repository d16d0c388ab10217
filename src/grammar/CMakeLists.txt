ebnf2svg_stage(ebnf2svg_grammar USES fmt::fmt-header-only PkgConfig::libutf8proc)
