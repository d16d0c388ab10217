"""--watch redraws on each save."""

import os
import unittest
from pathlib import Path

from support import InFreshFolder, wait_until


class Watch(InFreshFolder):
    def test_watch_survives_errors_and_replaced_files(self):
        Path("g.ebnf").write_text("a = b;")
        with open("log", "w") as log:
            process = self.watch("g.ebnf", "--format", "svg,txt", stderr=log)
        wait_until(Path("figs/a.svg").exists)
        Path("g.ebnf").write_text("a = (b;")
        wait_until(lambda: "is not closed" in Path("log").read_text())
        os.remove("g.ebnf")
        wait_until(lambda: "cannot read" in Path("log").read_text())
        Path("saved").write_text("a = b; c = d;")
        os.rename("saved", "g.ebnf")
        wait_until(Path("figs/c.svg").exists)
        wait_until(Path("figs/c.txt").exists)
        self.assertIsNone(process.poll())

    def test_watch_follows_imports_that_come_later(self):
        Path("G.g4").write_text("grammar G; a : 'a' ;")
        self.watch("G.g4")
        wait_until(Path("figs/a.svg").exists)
        Path("G.g4").write_text("grammar G; import Part; a : 'a' ;")
        for rule in "bc":
            Path("Part.g4").write_text(f"grammar Part; {rule} : 'x' ;")
            wait_until(Path(f"figs/{rule}.svg").exists)

    def test_embed_watches_both_page_and_grammar(self):
        Path("g.ebnf").write_text("a = 'first'; b = 'second';")
        Path("p.md").write_text("<!-- ebnf2svg: a -->\n")
        self.watch("embed", "p.md", "--grammar", "g.ebnf", "-f", "txt")
        wait_until(lambda: "first" in Path("p.md").read_text())
        Path("g.ebnf").write_text("a = 'third'; b = 'second';")
        wait_until(lambda: "third" in Path("p.md").read_text())
        Path("p.md").write_text("<!-- ebnf2svg: b -->\n")
        wait_until(lambda: "second" in Path("p.md").read_text())


if __name__ == "__main__":
    unittest.main()
