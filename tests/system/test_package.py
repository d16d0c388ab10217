"""The product as users get it: unpacked from the .deb, away from the checkout."""

import os
import re
import shutil
import unittest
from pathlib import Path

from support import InFreshFolder, output_of, unpacked_package

USER_PROJECT = """cmake_minimum_required(VERSION 3.20)
project(book NONE)
find_package(ebnf2svg 1 REQUIRED)
ebnf2svg_add_figures(figures GRAMMAR spec.ebnf OUT figs FORMAT svg pdf OPTIONS --width 12cm)
"""


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's packaging tools")
class Package(InFreshFolder):
    def test_the_package(self):
        package, usr = unpacked_package(Path.cwd())
        for dependency in ("libcairo2", "libharfbuzz", "librsvg2-2"):
            self.assertIn(dependency, output_of("dpkg-deb", "--field", package, "Depends"))
        self.assertIn(r"\-\-font\-size", output_of("gzip", "-dc", usr / "share/man/man1/ebnf2svg.1.gz"))
        self.assertIn("SIL OPEN FONT LICENSE", (usr / "share/doc/ebnf2svg/fonts-licence.txt").read_text().upper())
        manual = usr / "share/doc/ebnf2svg"
        for link in re.findall(r"\]\(([^)#]+)", (manual / "README.md").read_text()):
            self.assertTrue((manual / link).exists(), link)
        self.assertIn("--ll1", (usr / "share/zsh/vendor-completions/_ebnf2svg").read_text())
        completion = f"source {usr}/share/bash-completion/completions/ebnf2svg; COMP_WORDS=(ebnf2svg --style r); COMP_CWORD=2"
        self.assertEqual(output_of("bash", "-c", completion + "; _ebnf2svg; echo ${COMPREPLY[*]}"), "richards\n")

        Path("CMakeLists.txt").write_text(USER_PROJECT)
        Path("spec.ebnf").write_text("a = b;")
        output_of("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={usr}", "-GNinja")
        output_of("cmake", "--build", "build")
        self.assertEqual(sorted(os.listdir("build/figs")), ["a.pdf", "a.svg"])
        Path("spec.ebnf").write_text("c = d;")
        output_of("cmake", "--build", "build")
        self.assertEqual(sorted(os.listdir("build/figs")), ["c.pdf", "c.svg"])


if __name__ == "__main__":
    unittest.main()
