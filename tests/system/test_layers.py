"""The engine stands alone, and dependencies run one way."""

import os
import re
import unittest
from pathlib import Path

from support import PROGRAM, PROJECT, output_of, run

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
        program = run("-", "-o", "-", input="list = item, {',', item};")
        self.assertEqual(svg.replace("list.ebnf", "%3Cstdin%3E"), program.stdout)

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
