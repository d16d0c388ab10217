"""No mishap leaves a partial figure or damages an existing one."""

import os
import resource
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from support import PROGRAM, TIME_CAP, InFreshFolder, many_rules, wait_until


class Mishaps(InFreshFolder):
    def assert_all_whole(self):
        for path in Path("figs").iterdir():
            self.assertEqual(path.suffix, ".svg")
            self.assertTrue(path.read_text().endswith("</svg>\n"), path)

    def test_full_disk(self):
        Path("g.ebnf").write_text("a = b;")
        self.succeeds("g.ebnf")
        before = Path("figs/a.svg").read_text()
        for text in ("a = c;", "new = c;"):
            Path("g.ebnf").write_text(text)
            self.fails("cannot write 'figs/", "g.ebnf", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)))
        self.assertEqual(os.listdir("figs"), ["a.svg"])
        self.assertEqual(Path("figs/a.svg").read_text(), before)
        with open("/dev/full", "w") as full:
            self.fails("No space left", "g.ebnf", "--out", "-", stdout=full)

    def test_too_little_memory(self):
        Path("g.ebnf").write_text(many_rules(100_000))
        self.fails("out of memory", "g.ebnf", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (96 << 20, 96 << 20)))
        self.assertEqual(list(Path().glob("figs/*")), [])

    def test_read_only_folder(self):
        Path("g.ebnf").write_text("a = b;")
        os.chmod(".", 0o755)
        os.mkdir("figs", 0o555)
        # Root may write anywhere, so it runs a copy of the program as nobody.
        user = {"user": 65534, "executable": shutil.copy(PROGRAM, os.getcwd())} if os.geteuid() == 0 else {}
        self.fails("cannot write 'figs/a.svg': Permission denied", "g.ebnf", **user)

    def test_closed_pipe(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.fails("cannot write to standard output", "list", "-", input="a = b;", stdout=writing)
        os.close(writing)

    def test_interrupt(self):
        for word in ("first", "second"):
            Path("g.ebnf").write_text(many_rules(40_000, word))
            process = subprocess.Popen([PROGRAM, "g.ebnf"], stderr=subprocess.PIPE, text=True,
                                       preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            wait_until(lambda: Path("figs/r0.svg").exists() and word in Path("figs/r0.svg").read_text())
            process.send_signal(signal.SIGINT)
            self.assertIn("interrupted", process.communicate(timeout=TIME_CAP)[1])
            self.assertEqual(process.returncode, -signal.SIGINT)
            self.assert_all_whole()

    def test_two_runs_into_one_folder(self):
        for word in ("one", "other"):
            Path(f"{word}.ebnf").write_text(many_rules(1500, word))
        runs = [subprocess.Popen([PROGRAM, f"{word}.ebnf", "-q"]) for word in ("one", "other")]
        self.assertEqual([run.wait(TIME_CAP) for run in runs], [0, 0])
        self.assertEqual(len(os.listdir("figs")), 1500)
        self.assert_all_whole()

    def test_no_output_replaces_an_import_a_text_or_the_config_file(self):
        files = {"P.g4": "grammar P; import L; s : t ;", "L.g4": "grammar L; t : 'x' ;", "s.txt": "x", "c.toml": "quiet = true"}
        for name, text in files.items():
            Path(name).write_text(text)
        self.fails("is an input", "convert", "P.g4", "--to", "iso", "--out", "L.g4")
        self.fails("is an input", "convert", "P.g4", "--to", "iso", "--config", "c.toml", "--out", "c.toml")
        self.fails("is an input", "parse", "P.g4", "--file", "s.txt", "-f", "txt", "--out", ".")
        self.assertEqual({name: Path(name).read_text() for name in files}, files)

    def test_a_redrawn_figure_keeps_its_mode(self):
        for mode in (0o600, 0o666):
            self.succeeds("-", input="a = b;")
            os.chmod("figs/a.svg", mode)
            self.succeeds("-", input="a = c;", umask=0o022)
            self.assertIn(">c<", Path("figs/a.svg").read_text())
            self.assertEqual(os.stat("figs/a.svg").st_mode & 0o777, mode)


if __name__ == "__main__":
    unittest.main()
