"""The figures in gallery/ and docs/ are what the program draws today."""

import subprocess
import unittest
from pathlib import Path

from support import PROGRAM, PROJECT, InFreshFolder


def figures_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*.svg")}


class Gallery(InFreshFolder):
    def test_figures_are_current(self):
        subprocess.run([PROJECT / "tools/gallery", PROGRAM, Path.cwd()], check=True)
        fresh, stored = figures_in(Path()), figures_in(PROJECT / "gallery/figures")
        stale = sorted(name for name in fresh | stored if fresh.get(name) != stored.get(name))
        self.assertEqual(stale, [], "run tools/gallery")

    def test_text_figures_are_current(self):
        for page, grammar, options in (("gallery/README.md", "pl0.ebnf", ("--rule", "statement")),
                                       ("gallery/README.md", "pl0.ebnf", ("--rule", "condition", "--ascii")),
                                       ("docs/text.md", "pascal.ebnf", ("--rule", "simple expression"))):
            figure = self.succeeds(PROJECT / "gallery" / grammar, *options, "--format", "txt", "--out", "-").stdout
            self.assertIn(f"```text\n{figure}```", (PROJECT / page).read_text())


if __name__ == "__main__":
    unittest.main()
