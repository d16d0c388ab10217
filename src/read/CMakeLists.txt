ebnf2svg_stage(ebnf2svg_read USES ebnf2svg_grammar Iconv::Iconv PkgConfig::expat PkgConfig::gumbo PkgConfig::md4c PkgConfig::uchardet)
