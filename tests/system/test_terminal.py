"""Text figures on a terminal, which only a whole process can have."""

import os
import pty
import re
import unittest
from pathlib import Path

from support import InFreshFolder, run

COLOUR = re.compile(r"\x1b\[[\d;]*m")


class Terminal(InFreshFolder):
    def on_terminal(self, *arguments, status=0, **variables):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
        self.assertEqual(run(*arguments, stdout=theirs, env=environment).returncode, status)
        os.write(theirs, b"\0")
        shown = b""
        while not shown.endswith(b"\0"):
            shown += os.read(ours, 4096)
        return shown[:-1].decode().replace("\r\n", "\n")

    def test_colour_adds_nothing_but_colour_and_gives_way_to_no_color(self):
        Path("g.ebnf").write_text("r = 'IF', x, ['ELSE', r];")
        command = ("g.ebnf", "--format", "txt", "--out", "-")
        piped = self.succeeds(*command).stdout
        coloured = self.on_terminal(*command)
        self.assertNotIn("\x1b", piped)
        self.assertIn("\x1b[1m( IF )\x1b[0m", coloured)
        self.assertEqual(COLOUR.sub("", coloured), piped)
        self.assertEqual(self.on_terminal(*command, NO_COLOR="1"), piped)

    def test_changes_are_red_and_green_but_files_are_never_coloured(self):
        Path("old.ebnf").write_text("r = 'a' | 'b';")
        Path("new.ebnf").write_text("r = 'a' | 'c';")
        command = ("diff", "old.ebnf", "new.ebnf", "--format", "txt")
        shown = self.on_terminal(*command, status=1)
        self.assertIn("\x1b[31m┄(- b )┄", shown)
        self.assertIn("\x1b[32m┗━(+ c )━┛", shown)
        self.on_terminal(*command, "--out", "review", status=1)
        self.assertNotIn("\x1b", Path("review/r.txt").read_text() + Path("review/summary.md").read_text())


if __name__ == "__main__":
    unittest.main()
