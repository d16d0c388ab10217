"""Finds the markers and grammar blocks of a Markdown page."""

from __future__ import annotations

import re
import textwrap
from typing import Callable, Container

from .program import Kind

# A fenced block, or a marker with whatever `ebnf2svg embed` has put after it.
PART = re.compile(
    r"^(?P<margin>[> \t]*)(?:"
    r"(?P<fence>(?P<sign>[`~])(?P=sign){2,})[ \t]*\{?[ \t]*\.?(?P<language>[\w-]*)[^`\n]*\n(?P<code>(?:.*\n)*?)"
    r"[> \t]*(?P=fence)(?P=sign)*[ \t]*$"
    r"|<!--[ \t]*ebnf2svg:(?P<rules>.*?)-->[ \t]*$"
    r"(?:\n(?:(?![> \t]*<!--[ \t]*ebnf2svg:).*\n)*?[> \t]*<!--[ \t]*/ebnf2svg[ \t]*-->[ \t]*$)?)",
    re.MULTILINE)
MARKER_AHEAD = re.compile(r"[>\s]*<!--[ \t]*ebnf2svg:")


def with_places(page: str, languages: Container[str], add: Callable[[Kind, int, str, str], str]) -> str:
    """`add` takes each one's kind, line, text and language, and returns the word that is to stand in its place."""

    def replace(part: re.Match[str]) -> str:
        line = page.count("\n", 0, part.start()) + 1
        margin = part["margin"]
        if part["rules"] is not None:
            word = add("rules", line, part["rules"].strip(), "")
        elif part["language"] not in languages:
            return part[0]
        else:
            code = textwrap.dedent("".join(row.removeprefix(margin.rstrip()) for row in part["code"].splitlines(True)))
            # The writer wants both the rules and their figures.
            if MARKER_AHEAD.match(page, part.end()):
                add("definitions", line + 1, code, part["language"])
                return part[0]
            word = add("block", line + 1, code, part["language"])
        return f"{margin}\n{margin}{word}\n{margin}"

    return PART.sub(replace, page)
