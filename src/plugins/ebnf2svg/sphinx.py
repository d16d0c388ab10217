"""The Sphinx extension: the directive `ebnf2svg` and the role `rule`."""

from __future__ import annotations

import hashlib
import json
from pathlib import Path
from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment
from sphinx.errors import SphinxError
from sphinx.util import logging
from sphinx.util.docutils import ReferenceRole, SphinxDirective
from sphinx.util.nodes import make_refnode

from .program import Failure, Format, Item, Place, draw

FORMATS: dict[str, Format] = {"html": "svg", "latex": "pdf", "docx": "png"}
PAPER = (600, 820)  # In px; Sphinx's LaTeX leaves 6.5 by 9 inches.


class GrammarError(SphinxError):
    category = "ebnf2svg"


class Placeholder(nodes.General, nodes.Element):  # type: ignore[misc]
    """Stands for figures until all pages have been read."""


def places_in(env: BuildEnvironment) -> dict[str, list[Place]]:
    """The places of each page. Sphinx keeps the attributes of its environment between builds."""
    table: dict[str, list[Place]] = vars(env).setdefault("ebnf2svg_places", {})
    return table


def added(env: BuildEnvironment, place: Place) -> tuple[str, int]:
    """Returns the key by which its node finds its items."""
    places_in(env).setdefault(env.docname, []).append(place)
    return env.docname, len(places_in(env)[env.docname]) - 1


class Figures(SphinxDirective):
    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True
    option_spec = {"notation": directives.unchanged}

    def run(self) -> list[nodes.Node]:
        page, line = self.get_source_info()
        if self.arguments and self.content or not (self.arguments or self.content):
            raise self.error("expected the names of rules, or else a blank line and the rules themselves")
        if self.arguments:
            return [Placeholder(ebnf2svg=added(self.env, Place("rules", page, line, self.arguments[0])))]
        first_line = line + self.content_offset + 1 - self.lineno
        text = "\n".join(self.content) + "\n"
        return [Placeholder(ebnf2svg=added(self.env, Place("block", page, first_line, text, self.options.get("notation", ""))))]


class RuleLink(ReferenceRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        page, line = self.get_source_info()
        # A node that every writer knows, since a heading is copied into tables of contents that are never filled.
        return [nodes.emphasis("", self.title, ebnf2svg=added(self.env, Place("link", page, line, self.target)))], []


def record_of(app: Sphinx) -> Path:
    return Path(app.doctreedir, f"ebnf2svg-{hashlib.sha256(str(app.outdir).encode()).hexdigest()[:16]}.json")


class Build:
    """The figures of one run of Sphinx."""

    def __init__(self) -> None:
        self.docnames: list[str] = []  # Of each place.
        self.items: dict[str, list[list[Item]]] = {}
        self.written: dict[str, str] = {}  # For each page in the output, a digest of its figures and links.

    def draw_all(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        """Returns the pages whose figures or links have changed, so that they are written again."""
        places = [(docname, place) for docname, own in sorted(places_in(env).items()) for place in own]
        self.docnames = [docname for docname, _ in places]
        grammar = app.config.ebnf2svg_grammar
        arguments = [*map(str, grammar if isinstance(grammar, (list, tuple)) else [grammar]), *app.config.ebnf2svg_options]
        file_format = FORMATS.get(app.builder.format, "txt")
        try:
            size = PAPER if file_format in ("pdf", "png") else ()
            items, warnings = draw([place for _, place in places], arguments, app.confdir, file_format, *size)
        except Failure as failure:
            raise GrammarError(str(failure)) from None
        if warnings:
            logging.getLogger(__name__).warning("%s", warnings, type="ebnf2svg")
        self.items = {}
        for docname, own_items in zip(self.docnames, items):
            self.items.setdefault(docname, []).append(own_items)
        self.written = json.loads(record_of(app).read_text()) if record_of(app).exists() else {}
        return [docname for docname in self.items if self.written.get(docname) != self.digest_of(docname)]

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        if error is None and self.items:
            record_of(app).write_text(json.dumps(self.written))

    def digest_of(self, docname: str) -> str:
        shown = [(self.docnames[item.target], item.anchor, item.as_html(self.docnames.__getitem__) if item.file.endswith(".svg")
                  else item.content) for items in self.items[docname] for item in items]
        return hashlib.sha256(repr(shown).encode()).hexdigest()

    def fill(self, app: Sphinx, doctree: nodes.document, docname: str) -> None:
        filled = set()
        for node in [node for node in doctree.findall(nodes.Element) if "ebnf2svg" in node]:
            own, number = node["ebnf2svg"]
            items = self.items[own][number]
            filled.add(own)
            if isinstance(node, Placeholder):
                # The first new node inherits any label, which raw HTML would not show.
                node.replace_self([nodes.target(), *(self.figure(app.builder, item, docname) for item in items)])
            elif not isinstance(node.parent, nodes.reference):
                start = docname if app.builder.format == "html" else own
                title = nodes.emphasis("", node.astext())
                node.replace_self(make_refnode(app.builder, start, self.docnames[items[0].target], items[0].anchor, title))
        self.written.update({own: self.digest_of(own) for own in filled})

    def figure(self, builder: Builder, item: Item, docname: str) -> object:
        if item.file.endswith(".svg"):
            # A page that holds all documents gives each a fragment, which the anchor replaces.
            html = item.as_html(lambda place: builder.get_relative_uri(docname, self.docnames[place]).partition("#")[0])
            return nodes.raw("", html, format="html")
        if item.file.endswith(".txt"):
            return nodes.literal_block("", item.content.decode().rstrip("\n"), language="none")
        path = Path(builder.outdir, item.file)
        if not path.exists() or path.read_bytes() != item.content:
            path.write_bytes(item.content)
        uri = item.file if builder.format == "latex" else str(path)
        image = nodes.image(uri=uri, candidates={"*": uri}, alt=f"Syntax diagram of {item.rule}")
        return nodes.paragraph("", "", *([nodes.target(ids=[item.anchor])] if item.anchor else []), image)


def forget(_app: Sphinx, env: BuildEnvironment, docname: str) -> None:
    places_in(env).pop(docname, None)


def merge(_app: Sphinx, env: BuildEnvironment, docnames: set[str], other: BuildEnvironment) -> None:
    places_in(env).update({name: own for name, own in places_in(other).items() if name in docnames})


def setup(app: Sphinx) -> dict[str, Any]:
    build = Build()
    app.add_config_value("ebnf2svg_grammar", [], "", [list, str])
    app.add_config_value("ebnf2svg_options", [], "")
    app.add_directive("ebnf2svg", Figures)
    app.add_role("rule", RuleLink())
    app.connect("env-purge-doc", forget)
    app.connect("env-merge-info", merge)
    app.connect("env-updated", build.draw_all)
    app.connect("doctree-resolved", build.fill)
    app.connect("build-finished", build.finish)
    return {"env_version": 2, "parallel_read_safe": True, "parallel_write_safe": True}
