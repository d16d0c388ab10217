"""An import never reads outside the folders of the files that are named."""

import os
import unittest
from pathlib import Path

from support import InFreshFolder, run

NOT_BESIDE = "if it lies elsewhere, name it as well"


class Imports(InFreshFolder):
    def setUp(self):
        super().setUp()
        os.mkdir("in")
        os.mkdir("out")
        Path("out/L.g4").write_text("lexer grammar L; T : 'outside' ;")
        Path("out/l.lark").write_text('t: "outside"\n')

    def drawn(self, name, text, *more):
        Path("in", name).write_text(text)
        result = run(f"in/{name}", *more, "-f", "txt", "-o", "-")
        return result.stdout + result.stderr

    def assert_not_read(self, message, name, text):
        drawn = self.drawn(name, text)
        self.assertIn(message, drawn)
        self.assertNotIn("outside", drawn)

    def test_a_path_leads_nowhere(self):
        for name in ("../out/L", os.path.abspath("out/L")):
            self.assert_not_read(NOT_BESIDE, "P.g4", f"parser grammar P; options {{ tokenVocab = '{name}'; }} s : T ;")
        self.assert_not_read("expected a name", "p.lark", "start: t\n%import ..out.l.t\n")

    def test_only_a_grammar_is_opened(self):
        Path("in/notes").write_text("lexer grammar L; T : 'outside' ;")
        self.assert_not_read(NOT_BESIDE, "P.g4", r"parser grammar P; options { tokenVocab = 'notes\u0000'; } s : T ;")

    def test_a_link_is_followed_only_within_the_folder(self):
        os.symlink("../out/L.g4", "in/L.g4")
        os.symlink("../out", "in/sub")
        parser = "parser grammar P; options { tokenVocab = L; } s : T ;"
        self.assert_not_read(NOT_BESIDE, "P.g4", parser)
        self.assert_not_read(NOT_BESIDE, "p.lark", "start: t\n%import .sub.l.t\n")
        self.assertIn("outside", self.drawn("P.g4", parser, "in/L.g4"))

        os.remove("in/L.g4")
        Path("in/Words.g4").write_text("lexer grammar L; T : 'inside' ;")
        os.symlink("Words.g4", "in/L.g4")
        self.assertIn("inside", self.drawn("P.g4", parser))

    def test_each_file_gets_the_import_beside_itself(self):
        os.mkdir("in/sub")
        Path("in/sub/l.lark").write_text('t: "below"\n')
        Path("in/l.lark").write_text('u: "beside"\n')
        drawn = self.drawn("p.lark", "start: t u\n%import .sub.l.t\n%import .l.u\n")
        self.assertRegex(drawn, "(?s)below.*beside")


if __name__ == "__main__":
    unittest.main()
