ebnf2svg_stage(ebnf2svg_grammar fmt::fmt-header-only)
