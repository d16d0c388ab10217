site_name: Sample
theme:
  name: material
  font: false
markdown_extensions: [admonition]
plugins:
  - ebnf2svg:
      grammar: ../spec.ebnf
