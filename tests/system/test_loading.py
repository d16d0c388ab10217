"""A run needs only those libraries and fonts of its machine that its work calls for."""

import os
import re
import unittest
from pathlib import Path

from support import InFreshFolder


class Loading(InFreshFolder):
    def test_large_libraries_are_loaded_only_for_what_needs_them(self):
        def loaded_for(*options, grammar="a = 'x', b;"):
            log = self.succeeds("-", *options, input=grammar, env={**os.environ, "LD_DEBUG": "files"}).stderr
            return set(re.findall(r"file=\S*lib(cairo|expat|fontconfig|fribidi|harfbuzz|md4c|rsvg)\b", log))

        self.assertEqual(loaded_for(), set())
        self.assertEqual(loaded_for("-f", "txt"), set())
        self.assertEqual(loaded_for(grammar="a = 'é';"), {"fribidi", "harfbuzz"})
        self.assertEqual(loaded_for(grammar="Words.\n\n```ebnf\na = 'x';\n```\n"), {"md4c"})
        self.assertEqual(loaded_for("--font", "DejaVu Sans"), {"expat", "fontconfig", "fribidi", "harfbuzz"})
        self.assertEqual(loaded_for("-f", "pdf") - {"harfbuzz"}, {"cairo", "expat", "fontconfig"})

    def test_a_library_that_cannot_be_loaded_is_named(self):
        Path("libcairo.so.2").write_text("no library")
        self.fails("needs the library libcairo.so.2", "-", "-f", "svg,png", input="a = 'x';",
                   env={**os.environ, "LD_LIBRARY_PATH": os.getcwd()})

    def test_our_own_signs_need_no_installed_font(self):
        Path("g.ebnf").write_text("r = ' ' | '\t' | 'a' … 'z';")
        Path("none.conf").write_text("<fontconfig/>")
        arguments = ("g.ebnf", "-f", "svg,pdf,png", "--text", "embed")
        self.succeeds(*arguments)
        bare = {**os.environ, "FONTCONFIG_FILE": str(Path("none.conf").resolve())}
        self.assertNotIn("warning", self.succeeds(*arguments, "--verify", env=bare).stderr)
        self.assertIn("no installed font", self.succeeds("-", input="r = '開';", env=bare).stderr)


if __name__ == "__main__":
    unittest.main()
