"""The MkDocs plug-in: markers, grammar blocks, and links to `rule:NAME`."""

from __future__ import annotations

import html
import logging
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from mkdocs.config import config_options
from mkdocs.config.base import Config
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from .markdown import with_places
from .program import Failure, Item, Kind, Place, draw

LOG = logging.getLogger("mkdocs.plugins.ebnf2svg")
FIGURES = re.compile(r"(?:<p>)?EBNF2SVG(\d+)PLACE(?:</p>)?")
FIGURE_ANCHOR = re.compile(r'<div class="ebnf2svg-figure" id="([^"]*)"')
RULE_LINK = re.compile(r'<a href="rule:([^"]*)"([^>]*)>')
PLACED_LINK = re.compile(r'<a href="ebnf2svg-link:(\d+)"([^>]*)>(</a>)?')


class Settings(Config):  # type: ignore[no-untyped-call]
    grammar = config_options.Type((str, list), default=[])
    options = config_options.Type(list, default=[])
    languages = config_options.Type(list, default=["ebnf", "abnf", "bnf"])


class Plugin(BasePlugin[Settings]):  # type: ignore[no-untyped-call]
    is_serving = False

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self.is_serving = command == "serve"

    def on_pre_build(self, *, config: Any) -> None:
        self.places: list[Place] = []
        self.pages: list[Page] = []  # Of each place.
        self.folder = Path(config["config_file_path"] or "").resolve().parent
        grammar = self.config["grammar"]
        self.grammars: list[str] = [grammar] if isinstance(grammar, str) else grammar

    def on_files(self, files: Any, *, config: Any) -> Any:
        """`--dirty` would pass over pages whose figures have changed, or that others link to."""
        for file in files.documentation_pages():
            file.is_modified = lambda: True
        return files

    def on_serve(self, server: Any, *, config: Any, builder: Any) -> Any:
        for grammar in self.grammars:
            server.watch(str(self.folder / grammar))
        return server

    def add(self, page: Page, kind: Kind, line: int, text: str, language: str = "") -> int:
        self.places.append(Place(kind, page.file.abs_src_path or page.file.src_path, line, text, language))
        self.pages.append(page)
        return len(self.places) - 1

    def on_page_markdown(self, markdown: str, *, page: Page, config: Any, files: Any) -> str:
        front_matter = max(0, source_of(page).count("\n") - markdown.count("\n"))
        return with_places(markdown, self.config["languages"], lambda kind, line, text, language:
                           f"EBNF2SVG{self.add(page, kind, front_matter + line, text, language)}PLACE")

    def on_page_content(self, html_text: str, *, page: Page, config: Any, files: Any) -> str:
        def replace(link: re.Match[str]) -> str:
            written = html.unescape(link[1])
            line = source_of(page).partition("rule:" + written)[0].count("\n") + 1
            return f'<a href="ebnf2svg-link:{self.add(page, "link", line, unquote(written))}"{link[2]}>'

        return RULE_LINK.sub(replace, html_text)

    def on_env(self, env: Any, *, config: Any, files: Any) -> Any:
        """MkDocs has read all pages by now, and written none."""
        try:
            items, warnings = draw(self.places, [*self.grammars, *map(str, self.config["options"])], self.folder, "svg")
        except Failure as failure:
            if not self.is_serving:
                raise PluginError(str(failure)) from None
            # A half-typed rule must not end the server.
            LOG.error(str(failure))
            for page in self.pages:
                page.content = FIGURES.sub(f"<pre>{html.escape(str(failure))}</pre>".replace("\\", "&#92;"), page.content or "")
            return env
        if warnings:
            LOG.warning(warnings)
        for page in {page.file.src_path: page for page in self.pages}.values():
            self.fill(page, items)
        return env

    def fill(self, page: Page, items: list[list[Item]]) -> None:
        def url_of(place: int) -> str:
            return "" if self.pages[place] is page else get_relative_url(self.pages[place].url, page.url)

        def link(found: re.Match[str]) -> str:
            [item] = items[int(found[1])]
            text = f"{html.escape(item.rule)}</a>" if found[3] else ""
            return f'<a href="{html.escape(url_of(item.target))}#{quote(item.anchor)}"{found[2]}>{text}'

        page.content = FIGURES.sub(lambda found: "".join(item.as_html(url_of) for item in items[int(found[1])]),
                                   PLACED_LINK.sub(link, page.content or ""))
        # From version 1.6, MkDocs checks links against these.
        if (anchors := getattr(page, "present_anchor_ids", None)) is not None:
            anchors.update(map(html.unescape, FIGURE_ANCHOR.findall(page.content)))


def source_of(page: Page) -> str:
    """Empty for a page that another plug-in makes."""
    path = Path(page.file.abs_src_path or "")
    return path.read_text(encoding="utf-8-sig") if path.is_file() else ""
