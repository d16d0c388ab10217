"""The engine stands alone, and dependencies run one way."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import PROGRAM, PROJECT, output_of

ENGINE_ONLY = os.environ["EBNF2SVG_ENGINE_ONLY"]
OUTSIDE_WORLD = re.compile(
    r"\b(f?open(at)?(64)?|f?stat(at)?(64)?|mkdir|opendir|isatty|getenv|pthread_create|posix_spawnp?|fork|popen|system|dlopen"
    r"|hb_blob_create_from_file|Fc[A-Z]\w+|cairo_\w+|\w*(basic_[io]?fstream|6thread)\w*)\b")
POSIX_HEADER = re.compile(r"#include <(unistd|fcntl|dlfcn|pthread|spawn|poll|fnmatch|malloc|signal|sys/\w+)\.h>")

# Each folder may include itself and these.
USES = {
    "grammar": [],
    "read": ["grammar", "on_demand"],
    "write": ["grammar"],
    "flow": ["grammar"],
    "analysis": ["grammar", "flow"],
    "on_demand": [],
    "fonts": ["grammar", "on_demand"],
    "layout": ["grammar", "flow", "fonts"],
    "render": ["grammar", "on_demand", "fonts", "layout/figure.h"],
    "document": ["grammar", "flow", "analysis", "fonts", "layout", "render"],
    "engine": ["grammar", "read", "write", "flow", "analysis", "fonts", "layout", "render", "document"],
}


def sources():
    for folder in ("src", "fonts", "layout", "render"):
        for path in (PROJECT / folder).rglob("*"):
            if path.suffix in (".h", ".cpp"):
                yield path.relative_to(PROJECT).as_posix().removeprefix("src/"), path.read_text()


class Layers(unittest.TestCase):
    def test_the_engine_alone_draws_what_the_program_does(self):
        svg = output_of(ENGINE_ONLY)
        program = subprocess.run([PROGRAM, "-", "-o", "-"], input="list = item, {',', item};", capture_output=True, text=True)
        self.assertEqual(svg.replace("list.ebnf", "%3Cstdin%3E"), program.stdout)

    def test_large_libraries_are_loaded_only_for_what_needs_them(self):
        def loaded_for(*options, grammar="a = 'x', b;"):
            run = subprocess.run([PROGRAM, "-", "-o", "-", *options], input=grammar.encode(), capture_output=True, check=True,
                                 env={**os.environ, "LD_DEBUG": "files"})
            return set(re.findall(r"file=\S*lib(cairo|expat|fontconfig|fribidi|harfbuzz|md4c|rsvg)\b", run.stderr.decode()))

        self.assertEqual(loaded_for(), set())
        self.assertEqual(loaded_for("-f", "txt"), set())
        self.assertEqual(loaded_for(grammar="a = 'é';"), {"fribidi", "harfbuzz"})
        self.assertEqual(loaded_for(grammar="Words.\n\n```ebnf\na = 'x';\n```\n"), {"md4c"})
        self.assertEqual(loaded_for("--font", "DejaVu Sans"), {"expat", "fontconfig", "fribidi", "harfbuzz"})
        self.assertEqual(loaded_for("-f", "pdf") - {"harfbuzz"}, {"cairo", "expat", "fontconfig"})

    def test_a_library_that_cannot_be_loaded_is_named(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "libcairo.so.2").write_text("no library")
            run = subprocess.run([PROGRAM, "-", "-f", "svg,png", "-o", folder], input="a = 'x';", capture_output=True, text=True,
                                 env={**os.environ, "LD_LIBRARY_PATH": folder})
        self.assertEqual(run.returncode, 2)
        self.assertIn("needs the library libcairo.so.2", run.stderr)

    def test_the_engine_touches_no_file_terminal_thread_or_process(self):
        self.assertRegex(output_of("nm", "--undefined-only", PROGRAM), OUTSIDE_WORLD)
        self.assertEqual(OUTSIDE_WORLD.findall(output_of("nm", "--undefined-only", ENGINE_ONLY)), [])

    def test_posix_is_kept_apart(self):
        self.assertEqual({str(Path(name).parent) for name, text in sources() if POSIX_HEADER.search(text)},
                         {"cli/system", "on_demand"})

    def test_dependencies_run_one_way(self):
        for name, text in sources():
            folder = name.split("/")[0]
            for header in re.findall(r'#include "(.*)"', text) if folder != "cli" else []:
                self.assertTrue(header.startswith((folder, *USES[folder])), f"{name} includes {header}")


if __name__ == "__main__":
    unittest.main()
