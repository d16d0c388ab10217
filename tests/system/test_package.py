"""The product as users get it: unpacked from the .deb, away from the checkout."""

import os
import shutil
import subprocess
import unittest
from pathlib import Path

from support import PROGRAM, InFreshFolder

USER_PROJECT = """cmake_minimum_required(VERSION 3.20)
project(book NONE)
find_package(ebnf2svg 1 REQUIRED)
ebnf2svg_add_figures(figures GRAMMAR spec.ebnf OUT figs FORMAT svg pdf OPTIONS --width 12cm)
"""


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's packaging tools")
class Package(InFreshFolder):
    def test_the_package(self):
        output("cpack", "--config", Path(PROGRAM).parent / "CPackConfig.cmake", "-B", Path.cwd())
        [package] = Path().glob("*.deb")
        for dependency in ("libcairo2", "libharfbuzz", "librsvg2-2"):
            self.assertIn(dependency, output("dpkg-deb", "--field", package, "Depends"))
        output("dpkg-deb", "--extract", package, "root")
        usr = Path("root/usr").resolve()

        self.assertIn(r"\-\-font\-size", output("gzip", "-dc", usr / "share/man/man1/ebnf2svg.1.gz"))
        self.assertIn("SIL OPEN FONT LICENSE", (usr / "share/doc/ebnf2svg/fonts-licence.txt").read_text().upper())
        self.assertIn("--ll1", (usr / "share/zsh/vendor-completions/_ebnf2svg").read_text())
        completion = f"source {usr}/share/bash-completion/completions/ebnf2svg; COMP_WORDS=(ebnf2svg --style r); COMP_CWORD=2"
        self.assertEqual(output("bash", "-c", completion + "; _ebnf2svg; echo ${COMPREPLY[*]}"), "richards\n")

        Path("CMakeLists.txt").write_text(USER_PROJECT)
        Path("spec.ebnf").write_text("a = b;")
        output("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={usr}", "-GNinja")
        output("cmake", "--build", "build")
        self.assertEqual(sorted(os.listdir("build/figs")), ["a.pdf", "a.svg"])
        Path("spec.ebnf").write_text("c = d;")
        output("cmake", "--build", "build")
        self.assertEqual(sorted(os.listdir("build/figs")), ["c.pdf", "c.svg"])


if __name__ == "__main__":
    unittest.main()
