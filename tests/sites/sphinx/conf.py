project = "Sample"
extensions = ["ebnf2svg.sphinx"]
ebnf2svg_grammar = "../spec.ebnf"
html_theme = "furo"
latex_elements = {"fontpkg": r"\usepackage{lmodern}", "fncychap": ""}
