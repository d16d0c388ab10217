"""One call of `ebnf2svg place`, for all the figures and links of a build."""

from __future__ import annotations

import html
import json
import os
import re
import subprocess
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Callable, Literal, Sequence

Kind = Literal["rules", "block", "definitions", "link"]
Format = Literal["svg", "pdf", "png", "txt"]


class Failure(Exception):
    """Holds the program's own messages, each with its file and line."""


@dataclass(frozen=True)
class Place:
    kind: Kind
    page: str
    line: int
    text: str
    language: str = ""


@dataclass(frozen=True)
class Item:
    """A figure, or a link to the place `target`."""

    target: int
    anchor: str
    file: str
    rule: str
    content: bytes

    def as_html(self, url_of_place: Callable[[int], str]) -> str:
        svg = re.sub(r'<a href="ebnf2svg:(\d+)', lambda link: '<a href="' + html.escape(url_of_place(int(link[1]))),
                     self.content.decode())
        anchor = f' id="{html.escape(self.anchor)}"' if self.anchor else ""
        return f'<div class="ebnf2svg-figure"{anchor} style="margin:1em 0">\n{svg}</div>\n'


def draw(places: Sequence[Place], arguments: Sequence[str], folder: str | Path, file_format: Format,
         width: int | None = None, height: int | None = None) -> tuple[list[list[Item]], str]:
    """The items of each place, and the warnings. Paths among the `arguments` start from `folder`."""
    items: list[list[Item]] = [[] for _ in places]
    if not places:
        return items, ""
    request = {"format": file_format, "width": width, "height": height, "places": [asdict(place) for place in places]}
    program = os.environ.get("EBNF2SVG", "ebnf2svg")
    with tempfile.TemporaryDirectory() as out:
        try:
            run = subprocess.run([program, "place", *arguments, "--out", out], input=json.dumps(request), cwd=folder,
                                 capture_output=True, encoding="utf-8", errors="replace", check=False)
        except OSError as error:
            raise Failure(f"cannot run '{program}': {error.strerror}; install ebnf2svg, or set EBNF2SVG to its path") from error
        if run.returncode != 0:
            raise Failure(run.stderr.rstrip() or f"'{program}' ended with status {run.returncode}")
        for line in run.stdout.split("\n")[:-1]:
            place, target, anchor, file, rule = line.split("\t")
            items[int(place)].append(Item(int(target), anchor, file, rule, Path(out, file).read_bytes() if file else b""))
    return items, run.stderr.rstrip()
