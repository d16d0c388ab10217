"""Plug-ins over the ebnf2svg program: `ebnf2svg.sphinx` and `ebnf2svg.mkdocs`."""
